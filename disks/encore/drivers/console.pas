{ CONSOLE: a text from the keys or to the typewriter. }

const me = 'CONSOLE     ';

{$include ../library/driver.pas}

{ The text ends at a line that holds only a number sign. If more follows, the sign is text. }
procedure checkend(var c: char; var ended: boolean);
var blanks, i: integer;
begin
  blanks := 0;
  accept(c);
  while (c = ' ') and (blanks < linelength) do
  begin
    blanks := blanks + 1;
    accept(c)
  end;
  ended := c = nl;
  if not ended then
  begin
    write('#');
    for i := 1 to blanks do write(' ')
  end
end;

procedure readkeys;
var c: char; ended: boolean;
begin
  ended := false;
  repeat
    accept(c);
    if c = '#' then checkend(c, ended);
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
