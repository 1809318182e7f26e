"Integers, booleans and jumps, at the ends of their ranges. A child process does the work, since
 its addresses must be translated."

type tester = process
const most = 32767;
var out: typewriter; least, i, n: integer; p, q: boolean; c: char;

  procedure compare(x, y: integer);
  begin
    with out do begin
      head('COMPARE:'); int(x); int(y); word('GIVES.');
      int(x < y); int(x = y); int(x > y); int(x >= y); int(x <> y); int(x <= y)
    end
  end;

  procedure divide(x, y: integer);
  begin
    with out do begin
      head('DIVIDE: '); int(x); int(y); word('GIVES.'); int(x div y); int(x mod y)
    end
  end;

  function choice(n: integer): integer;
  begin
    choice := 0;
    case n of 2: choice := 10; 3, 6: choice := 20; 4: choice := 30; 7: choice := 40 end
  end;

  function digit(n: figure): integer;
  begin digit := n end;

  function unset: integer;
  begin end;

  procedure exchange(var x, y: integer);
  var old: integer;
  begin old := x; x := y; y := old end;

begin
  init out;
  least := -most - 1;
  with out do begin
    head('ADD:'); int(0 + 0); int(255 + 1); int(most + least); int(32766 + 1); int(-most + (-1));
    head('SUBTRACT: '); int(5 - 7); int(least - least); int(-1 - most); int(-1 - least);
    int(256 - 1);
    head('MULTIPLY: '); int(0 * least); int(181 * 181); int(16384 * (-2)); int(least * 1);
    int((-1) * (-most)); int((-7) * 3);
    divide(7, 2); divide(-7, 2); divide(7, -2); divide(-7, -2); divide(0, 5); divide(3, most);
    divide(most, -1); divide(least, 1); divide(least, 2); divide(least, least);
    divide(most, least); divide(least, most);
    head('NEGATE: '); n := 0; int(-n); n := most; int(-n); n := -n; int(-n);
    head('ABS:'); int(abs(0)); int(abs(1)); int(abs(-1)); int(abs(most)); int(abs(-most));
    head('SUCC: '); int(succ(-1)); int(succ(255)); int(succ(most)); int(succ('A'));
    head('PRED: '); int(pred(0)); int(pred(256)); int(pred(least)); int(pred(true));
    compare(0, 0); compare(1, 2); compare(2, 1); compare(-1, 0); compare(-1, -2);
    compare(least, most); compare(most, least); compare(least, least);
    for p := false to true do
      for q := false to true do begin
        head('LOGIC:'); int(p); int(q); word('GIVES.'); int(not p); int(p & q); int(p or q)
      end;
    head('CASE: '); for i := 2 to 7 do int(choice(i));
    head('UP: '); for i := -1 to 1 do int(i); for i := 1 to 0 do int(i);
    for i := 32765 to 32766 do int(i);
    head('DOWN: '); for i := 1 downto -1 do int(i); for i := 0 downto 1 do int(i);
    for c := 'C' downto 'A' do int(c);
    head('LOOPS:'); n := 1;
    while n < 1000 do n := n * 3;
    int(n);
    repeat n := n div 7 until n < 10;
    int(n);
    head('RANGE:'); int(digit(1)); int(digit(9));
    head('CALLS:'); i := 1; n := 2; exchange(i, n); int(i); int(n);
    int(1234 + (4321 + 0)); int(unset); int(100 - choice(digit(3)));
    finish
  end
end;

var child: tester;
begin init child end.
