{ Counts the lines, words and characters of its input stream, which ends with em. }

var lines, words, characters: integer; c, previous: char;

procedure writenumber(number: integer);
begin
  if number >= 10 then writenumber(number div 10);
  write(chr(ord('0') + number mod 10))
end;

procedure report(title: identifier; number: integer);
var i: integer;
begin
  for i := 1 to idlength do write(title[i]);
  writenumber(number);
  write(nl)
end;

begin
  lines := 0;
  words := 0;
  characters := 0;
  previous := ' ';
  read(c);
  while c <> em do
  begin
    characters := characters + 1;
    if c = nl then lines := lines + 1;
    if (c > ' ') and (previous <= ' ') then words := words + 1;
    previous := c;
    read(c)
  end;
  report('lines       ', lines);
  report('words       ', words);
  report('characters  ', characters);
  write(em);
  param[1].bool := true
end.
