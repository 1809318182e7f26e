"One key chooses a run-time error in the system itself."

const pushconst = 8; pointer = 26; variant = 28; new = 44; exitprog = 150; localaddr = 4;
  setheapcode = 222; exit = 146;

type
  code = array [1..12] of integer;
  box = class
    procedure entry touch; begin end;
  begin end;
  guard = monitor
    procedure entry touch; begin end;
  begin end;

var
  out: typewriter; least, n: integer; huge, tiny, x: real; s: members;
  row: array [3..9] of integer; words: code; plain: box; gate, lategate: guard;

program bare(words: code);

"Code without ENTERPROG is no job, so this reaches errors that Concurrent Pascal cannot make."
procedure execute(a, b, c, d, e: integer);
begin
  words[5] := a; words[6] := b; words[7] := c; words[8] := d; words[9] := e;
  bare(words)
end;

procedure make(var x: univ realwords; first, rest: integer);
begin x[1] := first; x[2] := rest; x[3] := rest; x[4] := rest end;

procedure digit(n: figure);
begin end;

"Raises the heap's top to just below the stack."
procedure fillheap;
begin
  words[5] := localaddr; words[6] := 0; words[7] := setheapcode; words[8] := exit;
  bare(words)
end;

begin
  init out, plain, gate;
  least := -32767 - 1; make(huge, 32767, -1); make(tiny, 128, 0);
  case out.key of
    'A': n := 32767 + 1;
    'B': n := least + (-1);
    'C': n := least - 1;
    'D': n := 0 - least;
    'E': n := 16384 * 2;
    'F': n := least * (-1);
    'G': n := 1 div 0;
    'H': n := least div (-1);
    'I': n := 1 mod 0;
    'J': n := -least;
    'K': n := abs(least);
    'L': x := huge + huge;
    'M': x := -huge - huge;
    'N': x := huge * 2.0;
    'O': x := 1.0 / 0.0;
    'P': x := tiny / 2.0;
    'Q': n := trunc(32768.0);
    'R': n := trunc(-1.0E10);
    'S': n := row[2];
    'T': n := row[10];
    'U': digit(0);
    'V': digit(10);
    'W': s := [-1];
    'X': s := [128];
    'Y': if -1 in s then n := 0;
    'Z': if 128 in s then n := 0;
    '0': case 0 of 1, 2: end;
    '1': case 3 of 1, 2: end;
    '2': execute(pushconst, 0, pointer, 0, 0);
    '3': execute(localaddr, 0, variant, 0, 0);
    '4': execute(localaddr, 0, new, -1, 2);
    '5': execute(exitprog, 0, 0, 0, 0);
    '6': begin fillheap; digit(1) end;
    '7': begin fillheap; plain.touch end;
    '8': begin fillheap; gate.touch end;
    '9': begin fillheap; init lategate end
  end;
  out.finish
end.
