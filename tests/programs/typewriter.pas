" Declarations that the small systems of the tests begin with. "
type iodevice = (typedevice, diskdevice, tapedevice, printdevice, carddevice);
  iooperation = (input, output, move, control);
  ioparam = record operation: iooperation; status, arg: integer end;
const nl = '(:10:)';
type line = array [1..132] of char;
  page = array [1..256] of integer;

type typewriter = class
  procedure put(c: char);
  var param: ioparam; x: char;
  begin x := c; param.operation := output; io(x, param, typedevice) end;

  procedure entry write(c: char);
  begin put(c) end;

  procedure entry read(var c: char);
  var param: ioparam;
  begin param.operation := input; io(c, param, typedevice) end;

  procedure entry number(n: integer);
  var unit: integer;
  begin
    unit := 1;
    while n div unit >= 10 do unit := unit * 10;
    repeat put(chr(n div unit mod 10 + ord('0'))); unit := unit div 10 until unit = 0;
    put(nl)
  end;
begin end;

