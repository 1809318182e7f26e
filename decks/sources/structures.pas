"Sets, strings, arrays and records: first in a private segment, and then in the common one."

type
  name = array [1..6] of char;
  point = record x: integer; c: char; r: real; s: members; last: integer end;

  tester = class
  var
    out: typewriter; a, b: members; i, j: integer; s, t: name; c: char;
    grid: array [0..2, 5..6] of integer; points: array ['A'..'C'] of point;

    procedure sets(title: heading; x, y: members);
    begin
      with out do begin head(title); int(x = y); int(x <> y); int(x >= y); int(x <= y) end
    end;

    procedure strings(title: heading; x, y: name);
    begin
      with out do begin
        head(title); int(x < y); int(x = y); int(x > y); int(x >= y); int(x <> y); int(x <= y)
      end
    end;

    procedure show(p: point);
    begin
      with out do begin head('RECORD: '); int(p.x); int(p.c); bits(p.r); list(p.s); int(p.last) end
    end;

    function byte(n: univ char): char;
    begin byte := n end;

    procedure words(var w: univ members; var first: univ integer);
    begin w := w or [1]; first := first + 1 end;

  procedure entry run;
  begin
    with out do begin
      a := [0, 7, 8, 15, 16, 40, 63, 64, 90, 100, 127, 127]; b := [0, 1, 16, 41, 64, 126, 127];
      head('SET:'); list(a); list([]);
      head('UNION:'); list(a or b);
      head('INTERSECTION: '); list(a & b);
      head('DIFFERENCE: '); list(a - b); list(b - a);
      head('IN: '); int(0 in a); int(1 in a); int(127 in a); int(126 in a); int(5 + 2 in a);
      head('COMBINED: '); int((a = b) = (a >= b)); int((a <> b) = (a <= b));
      sets('SAME SETS:', a, a);
      sets('EMPTY SETS: ', [], []);
      sets('NEITHER:', a, b);
      for i := 0 to 7 do
        if i mod 2 = 0 then sets('ONE MORE: ', a or [17 * i + 3], a)
        else sets('ONE LESS: ', a, a or [17 * i + 3]);

      strings('SAME STRINGS: ', 'ABCDEF', 'ABCDEF');
      strings('FIRST BYTE LESS:', 'AZZZZZ', 'BAAAAA');
      strings('FIRST BYTE MORE:', 'BAAAAA', 'AZZZZZ');
      strings('SECOND BYTE LESS: ', 'ABZZZZ', 'ACAAAA');
      strings('FIFTH BYTE MORE:', 'ABCDFA', 'ABCDEZ');
      strings('LAST BYTE MORE: ', 'ABCDEG', 'ABCDEF');
      s := 'ABCDEF'; t := s; t[1] := byte(200);
      strings('A NEGATIVE EVEN BYTE: ', t, s);
      t := s; t[4] := byte(255);
      strings('A NEGATIVE ODD BYTE:', s, t);
      t[1] := byte(128); t[6] := chr(0); t[3] := byte(-2);
      head('BYTES:'); for i := 1 to 6 do begin c := t[i]; int(c) end;

      for i := 0 to 2 do for j := 5 to 6 do grid[i, j] := 10 * i + j;
      head('GRID: '); for j := 6 downto 5 do for i := 0 to 2 do int(grid[i, j]);
      with points['A'] do begin x := -1; c := 'Q'; r := 0.1; s := a - b; last := 77 end;
      with points['C'] do begin x := 3; c := 'Z'; r := 3.0; s := [3]; last := 33 end;
      points['B'] := points['A'];
      words(points['B'].s, points['B'].last);
      show(points['A']); show(points['B']); show(points['C']);
      newline
    end
  end;

  begin init out end;

  host = monitor
  var test: tester;
    procedure entry run; begin test.run end;
  begin init test end;

  visitor = process(common: host);
  var test: tester; out: typewriter;
  begin init test, out; test.run; common.run; out.finish end;

var common: host; child: visitor;
begin init common, child(common) end.
