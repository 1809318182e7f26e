" Counts primes by trial division. "
var t: typewriter; c: char; round, n, divisor, count: integer;
begin
  init t; t.write('(:7:)'); t.read(c);
  for round := 1 to 4 do
  begin
    count := 0;
    for n := 2 to 30000 do
    begin
      divisor := 2;
      while (divisor * divisor <= n) and (n mod divisor <> 0) do divisor := divisor + 1;
      if divisor * divisor > n then count := count + 1
    end
  end;
  t.number(count); t.write('(:7:)')
end.
