var n, total: integer;

procedure add(root: integer; var sum: integer);
var square: integer;
begin
  square := root * root;
  sum := sum + square
end;

begin
  total := 0;
  for n := 1 to 5 do
    add(n, total)
end.
