{ Hoare's alarm clock. Processes sleep until a given tick. His monitor has a condition that
  keeps its processes in order of time; here each sleeper has a queue of its own. }

{$include console}

const sleepers = 4; ticks = 6;

type alarmclock = monitor

var
  now: integer;
  setting: array [1..sleepers] of integer;
  bed: array [1..sleepers] of queue;

{ A sleeper whose time has come, or else the given one. }
function due(otherwise: integer): integer;
var id: integer;
begin
  due := otherwise;
  for id := sleepers downto 1 do
    if not empty(bed[id]) and (setting[id] <= now) then due := id
end;

{ Continue wakes one process. Several may be due at one tick, so each wakes the next. }
procedure entry sleepuntil(id, time: integer);
begin
  setting[id] := time;
  if now < time then delay(bed[id]);
  continue(bed[due(id)])
end;

procedure entry tick;
begin
  now := now + 1;
  if due(0) <> 0 then continue(bed[due(0)])
end;

function entry time: integer;
begin
  time := now
end;

begin
  now := 0
end;

type ticker = process(clock: alarmclock);
var tick: integer;
begin
  for tick := 1 to ticks do
  begin
    wait; { until the clock's next second }
    clock.tick
  end
end;

type sleeper = process(id, time: integer; clock: alarmclock; out: console);
var woken: integer;
begin
  clock.sleepuntil(id, time);
  woken := clock.time;
  out.say3('Sleeper # asked for # and woke at #$', id, time, woken)
end;

var
  out: console;
  clock: alarmclock;
  pendulum: ticker;
  s: array [1..sleepers] of sleeper;

begin
  init out, clock, pendulum(clock);
  init s[1](1, 6, clock, out), s[2](2, 1, clock, out);
  init s[3](3, 3, clock, out), s[4](4, 3, clock, out)
end.
