"One key chooses a mistake that the PDP-11's kernel did not look for, or met with a bare halt."

const pushconst = 8; copyword = 34; iocode = 216;

type
  code = array [1..12] of integer;
  guard = monitor
  var never: queue;
    procedure entry touch; begin end;
    procedure entry sleep; begin delay(never) end;
  begin end;
  writer = process(c: char);
  var out: typewriter; i: integer;
  begin init out; for i := 1 to 5 do out.letter(c) end;

var out: typewriter; words: code; gate: guard; one, two: writer;

program bare(words: code);

procedure execute(a, b, c, d, e, f, g: integer);
begin
  words[5] := a; words[6] := b; words[7] := c; words[8] := d;
  words[9] := e; words[10] := f; words[11] := g;
  bare(words)
end;

begin
  init out;
  case out.key of
    'G': gate.touch;
    'P': stop(2, 1);
    'Z': stop(0, 1);
    'S': execute(pushconst, -2, pushconst, 1, copyword, 0, 0);
    'B': execute(pushconst, -2, pushconst, -2, pushconst, 0, iocode);
    'I': execute(3, 0, 0, 0, 0, 0, 0);
    'D': begin init gate; gate.sleep end;
    'W': begin out.newline; init one('X'), two('X'); wait; wait; out.letter(nl) end
  end;
  out.finish
end.
