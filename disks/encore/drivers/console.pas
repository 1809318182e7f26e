{ CONSOLE: a text from the keys or to the typewriter. }

const me = 'CONSOLE     ';

{$include ../library/driver.pas}

{ The text ends at a line that holds only a number sign. }
procedure readkeys;
var c: char; ended: boolean;
begin
  ended := false;
  repeat
    accept(c);
    if c = '#' then
    begin
      accept(c);
      ended := c = nl;
      if not ended then write('#')
    end;
    while c <> nl do
    begin
      write(c);
      accept(c)
    end;
    if ended then write(em) else write(nl)
  until ended
end;

procedure typetext;
var c: char;
begin
  read(c);
  while c <> em do
  begin
    display(c);
    read(c)
  end
end;

begin
  begindriver(true, true);
  if ok then
  begin
    introduce;
    if task = inputtask then readkeys else typetext
  end
end.
