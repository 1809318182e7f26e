{ The dining philosophers. Five sit round a table with a fork between each two, and eating takes
  both forks. Here a monitor hands out the two together or not at all, so nobody ever holds one
  fork while waiting for the other. deadlock.pas shows what happens otherwise. }

{$include console}

const seats = 5; meals = 2;

type table = monitor

var
  eating: array [1..seats] of boolean;
  hungry: array [1..seats] of queue;
  seat: integer;

function left(seat: integer): integer;
begin
  left := (seat + seats - 2) mod seats + 1
end;

function right(seat: integer): integer;
begin
  right := seat mod seats + 1
end;

function forksfree(seat: integer): boolean;
begin
  forksfree := not eating[left(seat)] and not eating[right(seat)]
end;

{ A waiting philosopher who could eat now, or else any whose queue is empty. }
function nexttoeat(caller: integer): integer;
var seat: integer;
begin
  nexttoeat := caller;
  for seat := 1 to seats do
    if not empty(hungry[seat]) and forksfree(seat) then nexttoeat := seat
end;

{ Continue wakes one process and leaves the monitor. Two neighbours may be able to eat after a
  meal, so whoever is woken wakes the next. }
procedure entry pickup(seat: integer);
begin
  if not forksfree(seat) then delay(hungry[seat]);
  eating[seat] := true;
  continue(hungry[nexttoeat(seat)])
end;

procedure entry putdown(seat: integer);
begin
  eating[seat] := false;
  continue(hungry[nexttoeat(seat)])
end;

begin
  for seat := 1 to seats do eating[seat] := false
end;

type philosopher = process(seat: integer; forks: table; out: console);
var meal: integer;
begin
  for meal := 1 to meals do
  begin
    forks.pickup(seat);
    out.say1('Philosopher # eats$ ', seat);
    wait; { until the clock's next second }
    out.say1('Philosopher # thinks$ ', seat);
    forks.putdown(seat);
    wait
  end
end;

var
  out: console;
  forks: table;
  diners: array [1..seats] of philosopher;
  seat: integer;

begin
  init out, forks;
  for seat := 1 to seats do init diners[seat](seat, forks, out)
end.
