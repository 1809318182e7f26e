{ Five philosophers: each takes the fork on the left, and then waits for the one on the right. }

{$include semaphore}

const seats = 5;

type philosopher = process (first, second: semaphore);
begin
  cycle
    first.wait; second.wait;
    second.signal; first.signal
  end
end;

var fork: array [1..seats] of semaphore; p: array [1..seats] of philosopher; i: integer;
begin
  for i := 1 to seats do init fork[i](1);
  for i := 1 to seats do init p[i](fork[i], fork[i mod seats + 1])
end.
