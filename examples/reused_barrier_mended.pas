{ Odd and even rounds have a turnstile each, so no pass can be taken a round early. }

{$include check}
{$include semaphore}

const workers = 3; rounds = 2;

type tally = monitor
  var arrivals: integer; check: checker;
  procedure entry arrive(var islast: boolean);
  begin arrivals := arrivals + 1; islast := arrivals mod workers = 0 end;
  procedure entry depart(round: integer);
  begin check.that(arrivals >= round * workers) end;
begin arrivals := 0 end;

worker = process (count: tally; odd, even: semaphore);
var round: integer;
  procedure meet(turnstile: semaphore);
  var i: integer; islast: boolean;
  begin
    count.arrive(islast);
    if islast then
      for i := 1 to workers do turnstile.signal;
    turnstile.wait
  end;
begin
  for round := 1 to rounds do
  begin
    if round mod 2 = 1 then meet(odd) else meet(even);
    count.depart(round)
  end
end;

var count: tally; odd, even: semaphore; w: array [1..workers] of worker; i: integer;
begin
  init count, odd(0), even(0);
  for i := 1 to workers do init w[i](count, odd, even)
end.
