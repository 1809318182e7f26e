{ The console: lines of text and numbers, which never mix, and questions with their answers.

      var out: console;
      begin init out; out.say1('The answer is #.$ ', 42) end.

  A string does not know its length, so a text ends at a dollar sign. }

type consoletext = array [1..132] of char;

{ A line that one process puts together, or gets as an answer. }
type linebuffer = class

const room = 200;

type natural = 0..room;

var entry text: array [1..room] of char; entry length: integer;

procedure add(c: char);
begin length := length + 1; text[length] := c end;

procedure entry addchar(c: char);
begin add(c) end;

procedure entry addtext(part: consoletext);
var i: integer;
begin
  i := 1;
  while part[i] <> '$' do begin add(part[i]); i := i + 1 end
end;

{ With spaces before it, if it is narrower than width. }
procedure entry addint(n, width: integer);
var rest, count, i: integer; digits: array [1..6] of char;
begin
  rest := n; count := 0;
  repeat
    count := count + 1;
    digits[count] := chr(ord('0') + abs(rest mod 10));
    rest := rest div 10
  until rest = 0;
  if n < 0 then begin count := count + 1; digits[count] := '-' end;
  for i := count + 1 to width do add(' ');
  for i := count downto 1 do add(digits[i])
end;

{ The digits are those of a whole number, so that rounding is exact. A real has 17 at most. }
procedure entry addreal(x: real; decimals: natural);
var rest, unit: real; shifted, places, digit, i: integer;
begin
  if x < 0.0 then add('-');
  rest := abs(x); shifted := 0;
  while (shifted < decimals) and (rest < 1E16) do
  begin rest := rest * 10.0; shifted := shifted + 1 end;
  if rest < 1E16 then rest := rest + 0.5;
  unit := 1.0; places := 1;
  while rest / 10.0 >= unit do begin unit := unit * 10.0; places := places + 1 end;
  i := places;
  if i <= shifted then i := shifted + 1;
  for i := i downto shifted - decimals + 1 do
  begin
    if i = shifted then add('.');
    digit := 0;
    if (i > 0) and (i <= places) then
    begin
      while (rest >= unit) and (digit < 9) do begin rest := rest - unit; digit := digit + 1 end;
      unit := unit / 10.0
    end;
    add(chr(ord('0') + digit))
  end
end;

{ Keeps the first count characters. The rest is blanked, so that equal lines are equal states. }
procedure entry cut(count: integer);
begin
  while length > count do begin text[length] := '(:0:)'; length := length - 1 end
end;

begin length := 0 end;

{ No entry delays or calls another monitor, so the console takes no part in a deadlock. }
type console = monitor

const nl = '(:10:)'; backspace = '(:8:)'; rubout = '(:127:)'; typedevice = 0; longest = 132;

type
  iooperation = (input, output);
  ioparam = record operation: iooperation; status, arg: integer end;

var line: linebuffer;

procedure put(c: char);
var request: ioparam; copy: char;
begin request.operation := output; copy := c; io(copy, request, typedevice) end;

procedure flush(pending: linebuffer);
var i: integer;
begin
  for i := 1 to pending.length do put(pending.text[i]);
  pending.cut(0)
end;

{ The first count number signs stand for a, b and c. Numbers that have no sign come last. }
procedure format(text: consoletext; count, a, b, c: integer);
var i, used: integer; numbers: array [1..3] of integer;
begin
  numbers[1] := a; numbers[2] := b; numbers[3] := c;
  i := 1; used := 0;
  while text[i] <> '$' do
  begin
    if (text[i] = '#') and (used < count)
      then begin used := used + 1; line.addint(numbers[used], 0) end
      else line.addchar(text[i]);
    i := i + 1
  end;
  for i := used + 1 to count do
  begin
    if i > used + 1 then line.addchar(' ');
    line.addint(numbers[i], 0)
  end;
  flush(line); put(nl)
end;

procedure question(prompt: consoletext; answer: linebuffer);
var request: ioparam; c: char;
begin
  line.addtext(prompt); flush(line);
  answer.cut(0);
  repeat
    request.operation := input; io(c, request, typedevice);
    if (c = backspace) or (c = rubout) then
    begin if answer.length > 0 then answer.cut(answer.length - 1) end
    else if (c <> nl) and (answer.length < longest) then answer.addchar(c)
  until c = nl
end;

{ Asks until the answer is a number: a sign, digits, and a point among them unless it is whole. }
procedure number(prompt: consoletext; whole: boolean; var x: real);
var i, digits: integer; c: char; valid, signed, negative, pointed, ended: boolean; scale: real;
begin
  repeat
    question(prompt, line);
    x := 0.0; scale := 1.0; digits := 0;
    valid := true; signed := false; negative := false; pointed := false; ended := false;
    for i := 1 to line.length do
    begin
      c := line.text[i];
      if c = ' ' then ended := signed or pointed or (digits > 0)
      else if ended then valid := false
      else if (c >= '0') and (c <= '9') and (digits < 36) then
      begin
        x := x * 10.0 + conv(ord(c) - ord('0')); digits := digits + 1;
        if pointed then scale := scale * 10.0
      end
      else if ((c = '-') or (c = '+')) and not (signed or pointed or (digits > 0)) then
      begin signed := true; negative := c = '-' end
      else if (c = '.') and not (pointed or whole) then pointed := true
      else valid := false
    end;
    line.cut(0);
    valid := valid and (digits > 0) and not (whole and (x > 32767.0));
    if not valid then
      if whole then format('Type a whole number from -32767 to 32767.$', 0, 0, 0, 0)
      else format('Type a number, such as 3 or -0.25.$ ', 0, 0, 0, 0)
  until valid;
  x := x / scale;
  if negative then x := -x
end;

procedure entry say(text: consoletext);
begin format(text, 0, 0, 0, 0) end;

procedure entry say1(text: consoletext; a: integer);
begin format(text, 1, a, 0, 0) end;

procedure entry say2(text: consoletext; a, b: integer);
begin format(text, 2, a, b, 0) end;

procedure entry say3(text: consoletext; a, b, c: integer);
begin format(text, 3, a, b, c) end;

procedure entry sayreal(text: consoletext; x: real; decimals: integer);
var i: integer; used: boolean;
begin
  i := 1; used := false;
  while text[i] <> '$' do
  begin
    if (text[i] = '#') and not used
      then begin used := true; line.addreal(x, decimals) end
      else line.addchar(text[i]);
    i := i + 1
  end;
  if not used then line.addreal(x, decimals);
  flush(line); put(nl)
end;

{ Prints the line, and empties it. }
procedure entry sayline(pending: linebuffer);
begin flush(pending); put(nl) end;

procedure entry ask(prompt: consoletext; var n: integer);
var x: real;
begin number(prompt, true, x); n := trunc(x) end;

procedure entry askreal(prompt: consoletext; var x: real);
begin number(prompt, false, x) end;

procedure entry askline(prompt: consoletext; answer: linebuffer);
begin question(prompt, answer) end;

begin init line end;
