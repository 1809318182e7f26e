"A system that another starts, and that never asks for the bell key. It types the next card's first
 column. It has no prelude, since a deck gives that only to its `code`."

type ioparam = record operation, status, arg: integer end;
var param: ioparam; card: array [1..80] of char; c: char;

procedure put(letter: char);
begin c := letter; param.operation := 1; io(c, param, 0) end;

begin
  card[1] := '-'; param.operation := 0; io(card, param, 4);
  put('G'); put(card[1]); put('(:10:)');
  cycle wait end
end.
