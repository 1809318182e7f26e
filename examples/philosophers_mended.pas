{ The last philosopher takes the fork on the right first, so no circle of waiting can close. }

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
  for i := 1 to seats - 1 do init p[i](fork[i], fork[i + 1]);
  init p[seats](fork[1], fork[seats])
end.
