{ channel.pas: where the job meets a driver. A transfer has three steps.

      the job                       the driver's process
      request(name)      ------>    awaitrequest, and runs the driver
      send or receive    <pages>    receive or send, up to a page that is marked as the last
      collect            <------    reply, any number of times, and then finish

  Either side may give up early, and the other is not left waiting: a reader then finds the end
  of the text, and a writer's pages are dropped. The two never wait at once, so one queue serves. }

type channel = monitor

const replylimit = 4;

var
  partner: queue;
  busy: boolean;    { from request to finish }
  closed: boolean;  { there will be no more requests }
  wanted: argtype;
  buffer: page;
  full: boolean;
  ended: boolean;   { the last page has been sent }
  dropped: boolean; { the job wants no more pages }
  replies: array [1..replylimit] of argtype;
  given, collected: integer;

procedure entry request(name: argtype);
begin
  wanted := name;
  busy := true;
  full := false;
  ended := false;
  dropped := false;
  given := 0;
  collected := 0;
  continue(partner)
end;

procedure entry awaitrequest(var name: argtype; var any: boolean);
begin
  while not (busy or closed) do delay(partner);
  name := wanted;
  any := busy
end;

procedure entry send(data: page; last: boolean);
begin
  while full and busy and not (ended or dropped) do delay(partner);
  if busy and not (ended or dropped) then
  begin
    buffer := data;
    full := true;
    ended := last
  end;
  continue(partner)
end;

procedure entry receive(var data: page; var last: boolean);
begin
  while busy and not (full or ended) do delay(partner);
  if full then data := buffer else data[1] := em;
  last := ended or not full;
  full := false;
  continue(partner)
end;

procedure entry abandon;
begin
  dropped := true;
  continue(partner)
end;

function entry abandoned: boolean;
begin
  abandoned := dropped
end;

{ Room is kept for the reply that finish adds. }
procedure entry reply(answer: argtype);
begin
  if given < replylimit - 1 then
  begin
    given := given + 1;
    replies[given] := answer
  end
end;

procedure entry finish(success: boolean);
begin
  given := given + 1;
  replies[given].tag := booltype;
  if success then replies[given].value := yes else replies[given].value := no;
  busy := false;
  continue(partner)
end;

{ Waits for the driver to finish, and gives its next reply; after the last, false. }
procedure entry collect(var answer: argtype; var more: boolean);
begin
  while busy do delay(partner);
  answer.tag := booltype;
  answer.value := no;
  if collected < given then
  begin
    collected := collected + 1;
    answer := replies[collected]
  end;
  more := collected < given
end;

procedure entry shutdown;
begin
  closed := true;
  continue(partner)
end;

begin
  busy := false;
  closed := false;
  dropped := false;
  given := 0;
  collected := 0
end;
