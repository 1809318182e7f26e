{ messages.pas: words and numbers for the operator. It needs display.

  A string does not know its length, so a message ends at a dollar sign. A string must also have
  an even length, which is why a blank sometimes follows. }

procedure sayname(name: identifier);
var i: integer;
begin
  for i := 1 to idlength do
    if name[i] <> ' ' then display(name[i])
end;

{ Each % in the text stands for the name. }
procedure sayabout(text: line; name: identifier);
var i: integer;
begin
  i := 1;
  while text[i] <> '$' do
  begin
    if text[i] = '%' then sayname(name) else display(text[i]);
    i := i + 1
  end
end;

procedure say(text: line);
begin
  sayabout(text, '%           ')
end;

{ The number must not be negative. }
procedure saynumber(number: integer);
var power: integer;
begin
  power := 1;
  while number div power >= 10 do power := power * 10;
  repeat
    display(chr(ord('0') + number div power mod 10));
    power := power div 10
  until power = 0
end;
