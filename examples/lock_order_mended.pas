{ Both processes take the locks in the same order. }

{$include semaphore}

type mover = process (first, second: semaphore);
var i: integer;
begin
  for i := 1 to 3 do
  begin
    first.wait; second.wait;
    second.signal; first.signal
  end
end;

var a, b: semaphore; p, q: mover;
begin init a(1), b(1), p(a, b), q(a, b) end.
