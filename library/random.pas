{ Random numbers. The same seed gives the same numbers, and each process has its own generator.

      var dice: generator;
      init dice(42)
      dice.between(1, 6)

  This is L'Ecuyer's combination of three generators for 16-bit machines. }

type generator = class(seed: integer)

const values = 32362;

type span = 1..values;

var a, b, c: integer;

{ x * factor mod modulus, by Schrage's method, which never overflows. }
function times(x, factor, modulus: integer): integer;
var q, y: integer;
begin
  q := modulus div factor;
  y := factor * (x mod q) - (modulus mod factor) * (x div q);
  if y < 0 then times := y + modulus else times := y
end;

{ From 0 to values - 1. }
function next: integer;
var z: integer;
begin
  a := times(a, 157, 32363); b := times(b, 146, 31727); c := times(c, 142, 31657);
  z := a - b;
  if z > 706 then z := z - values;
  z := z + c;
  if z < 1 then z := z + values;
  next := z - 1
end;

{ The top values would favour the low results, so they are drawn again. }
function below(count: span): integer;
var z: integer;
begin
  repeat z := next until z < values - values mod count;
  below := z mod count
end;

function entry between(low, high: integer): integer;
begin between := low + below(high - low + 1) end;

{ At least 0, and below 1. }
function entry fraction: real;
begin fraction := conv(next) / conv(values) end;

begin
  a := abs(seed mod 181) + 1; b := abs(seed div 181) + 1; c := 1;
  if seed < 0 then c := 2;
  { Small seeds would start with small numbers, and with much the same ones. }
  c := next mod 31656 + 1; b := next mod 31726 + 1; a := next + 1
end;
