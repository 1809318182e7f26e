{ A reused barrier: a quick worker comes round again, and takes the pass meant for a slow one. }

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

worker = process (count: tally; turnstile: semaphore);
var round, i: integer; islast: boolean;
begin
  for round := 1 to rounds do
  begin
    count.arrive(islast);
    if islast then
      for i := 1 to workers do turnstile.signal;
    turnstile.wait;
    count.depart(round)
  end
end;

var count: tally; turnstile: semaphore; w: array [1..workers] of worker; i: integer;
begin
  init count, turnstile(0);
  for i := 1 to workers do init w[i](count, turnstile)
end.
