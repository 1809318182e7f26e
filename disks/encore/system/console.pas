{ console.pas: the typewriter. A process has it for a line at a time, so lines do not mix. }

type console = monitor

const backspace = '(:8:)'; rubout = '(:127:)';

var midline: boolean;

procedure transfer(operation: iooperation; var c: char);
var request: ioparam;
begin
  request.operation := operation;
  io(c, request, typedevice);
  midline := c <> nl
end;

procedure print(c: char);
var copy: char;
begin
  copy := c;
  transfer(output, copy)
end;

procedure entry write(text: line; count: integer);
var i: integer;
begin
  for i := 1 to count do print(text[i])
end;

procedure entry startline;
begin
  if midline then print(nl)
end;

{ A line of its own from the system. The text ends at a dollar sign. }
procedure entry warn(text: line);
var i: integer;
begin
  if midline then print(nl);
  i := 1;
  while text[i] <> '$' do
  begin
    print(text[i]);
    i := i + 1
  end;
  print(nl)
end;

{ Reads up to a nl or an em, or as much as fits. The kernel echoes the keys. }
procedure entry read(var text: line; var count: integer);
var key: char;
begin
  count := 0;
  repeat
    transfer(input, key);
    if (key <> backspace) and (key <> rubout) then
    begin
      count := count + 1;
      text[count] := key
    end
    else if count > 0 then
    begin
      count := count - 1;
      if key = rubout then print(backspace);
      print(' ');
      print(backspace)
    end
  until (key = nl) or (key = em) or (count = linelength)
end;

begin
  midline := false
end;
