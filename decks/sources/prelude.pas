"What the decks' programs share: the devices, and a class that types results.
 A line of results is a heading, which ends at its colon, and values. Strings are padded to
 an even length, as the language demands."

const nl = '(:10:)';
type
  iodevice = (typedevice, diskdevice, tapedevice, printdevice, carddevice);
  iooperation = (input, output, move, control);
  ioresult = (complete, intervention, transmission, failure, endfile, endmedium, startmedium);
  ioparam = record operation: iooperation; status: ioresult; arg: integer end;
  heading = array [1..40] of char;
  realwords = array [1..4] of integer;
  figure = 1..9;
  members = set of 0..127;

  typewriter = class
  var used: boolean;

    procedure put(c: char);
    var param: ioparam; copy: char;
    begin
      copy := c; param.operation := output;
      io(copy, param, typedevice);
      used := c <> nl
    end;

    procedure number(n: integer);
    var unit: integer;
    begin
      put(' ');
      if n < 0 then put('-');
      unit := 10000;
      while (unit > 1) & (n div unit = 0) do unit := unit div 10;
      repeat
        put(chr(ord('0') + abs(n div unit mod 10)));
        unit := unit div 10
      until unit = 0
    end;

    procedure fourwords(x: univ realwords);
    var i: integer;
    begin for i := 1 to 4 do number(x[i]) end;

    procedure upto(text: heading; last: char);
    var i: integer;
    begin
      i := 1;
      while text[i] <> last do begin put(text[i]); i := i + 1 end
    end;

    procedure entry head(text: heading);
    begin
      if used then put(nl);
      upto(text, ':'); put(':')
    end;

    procedure entry word(text: heading);
    begin put(' '); upto(text, '.') end;

    procedure entry letter(c: char);
    begin put(c) end;

    procedure entry int(n: univ integer);
    begin number(n) end;

    "A real's four words, so that every bit shows."
    procedure entry bits(x: real);
    var copy: real;
    begin copy := x; fourwords(copy); put(';') end;

    procedure entry list(s: members);
    var i: integer;
    begin
      for i := 0 to 127 do if i in s then number(i);
      put(';')
    end;

    function entry key: char;
    var param: ioparam; c: char;
    begin
      param.operation := input;
      io(c, param, typedevice);
      used := c <> nl; key := c
    end;

    procedure entry newline;
    begin if used then put(nl) end;

    procedure entry finish;
    begin
      if used then put(nl);
      upto('END.', '.'); put(nl)
    end;

  begin used := false end;
