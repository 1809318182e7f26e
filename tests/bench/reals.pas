" Integrates 4 / (1 + x * x) from 0 to 1. "
var t: typewriter; c: char; round, i: integer; x, sum: real;
begin
  init t; t.write('(:7:)'); t.read(c);
  for round := 1 to 2 do
  begin
    sum := 0.0;
    for i := 1 to 20000 do
    begin x := (conv(i) - 0.5) / 20000.0; sum := sum + 4.0 / (1.0 + x * x) end
  end;
  t.number(trunc(sum / 2.0)); t.write('(:7:)')
end.
