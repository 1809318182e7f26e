{ A deadlock. Two philosophers share two forks, and each takes the one on the left first. Then
  each waits for the fork that the other holds. The compiler cannot see this coming.

  To mend it, let both take the forks in the same order: see the last lines. }

{$include console}

type fork = monitor

var taken: boolean; waiting: queue;

procedure entry pickup;
begin
  if taken then delay(waiting);
  taken := true
end;

procedure entry putdown;
begin
  taken := false;
  continue(waiting)
end;

begin
  taken := false
end;

type philosopher = process(seat: integer; first, second: fork; out: console);
begin
  first.pickup;
  out.say1('Philosopher # has one fork$ ', seat);
  wait; { until the clock's next second }
  second.pickup;
  out.say1('Philosopher # eats$ ', seat);
  second.putdown;
  first.putdown
end;

var out: console; gold, silver: fork; one, two: philosopher;

begin
  init out, gold, silver;
  init one(1, gold, silver, out);
  init two(2, silver, gold, out)
end.
