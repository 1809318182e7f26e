{ The sleeping barber. He sleeps while the shop is empty, and a customer who finds every chair
  taken goes away. The shop closes when all of the day's customers have come. }

{$include console}
{$include fifo}

const chairs = 2; customers = 6; nobody = 0;

type shop = monitor

var
  came: integer;
  seated: array [1..fifolength] of integer; { who waits in each chair }
  order: fifo;
  done: array [1..customers] of boolean;
  waiting: array [1..customers] of queue;
  asleep: queue;

{ Continue leaves the monitor, so to wake the barber and then to wait takes two calls. }
procedure entry enter(id: integer; var stays: boolean);
begin
  came := came + 1;
  stays := order.length < chairs;
  if stays then
  begin
    seated[order.arrival] := id;
    done[id] := false;
    continue(asleep)
  end
end;

{ Between the two calls the barber may have finished, which done remembers. }
procedure entry gethaircut(id: integer);
begin
  if not done[id] then delay(waiting[id])
end;

procedure entry next(var id: integer);
begin
  if order.empty and (came < customers) then delay(asleep);
  if order.empty then id := nobody else id := seated[order.departure]
end;

procedure entry finish(id: integer);
begin
  done[id] := true;
  continue(waiting[id])
end;

begin
  came := 0;
  init order
end;

type barber = process(salon: shop; out: console);
var id: integer;
begin
  salon.next(id);
  while id <> nobody do
  begin
    out.say1('The barber serves customer #$ ', id);
    wait; wait; wait; { each until the clock's next second }
    salon.finish(id);
    salon.next(id)
  end;
  out.say('The barber goes home$ ')
end;

type customer = process(id: integer; salon: shop; out: console);
var second: integer; stays: boolean;
begin
  for second := 1 to id do wait;
  salon.enter(id, stays);
  if stays then
  begin
    salon.gethaircut(id);
    out.say1('Customer # has had a haircut$ ', id)
  end
  else out.say1('Customer # finds no chair$', id)
end;

var
  out: console;
  salon: shop;
  figaro: barber;
  visitors: array [1..customers] of customer;
  id: integer;

begin
  init out, salon, figaro(salon, out);
  for id := 1 to customers do init visitors[id](id, salon, out)
end.
