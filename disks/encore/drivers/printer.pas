{ PRINTER: a text to the line printer. A long line is folded, and the last page is thrown. }

const me = 'PRINTER     ';

var text: line; count: integer; c: char;

{$include ../library/driver.pas}

procedure endline(motion: char);
begin
  text[count + 1] := motion;
  writeline(text);
  count := 0
end;

procedure print(c: char);
begin
  if (c = nl) or (c = ff) or (c = cr) then endline(c)
  else
  begin
    if count = linelength - 1 then endline(nl);
    count := count + 1;
    text[count] := c
  end
end;

begin
  begindriver(false, true);
  if ok then
  begin
    count := 0;
    read(c);
    while c <> em do
    begin
      print(c);
      read(c)
    end;
    if count > 0 then endline(nl);
    endline(ff)
  end
end.
