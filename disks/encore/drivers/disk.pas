{ DISK: the pages of a file. The system runs it when a stream is opened with a file's name. }

const me = 'DISK        ';

var data: page;

{$include ../library/driver.pas}

procedure readfile;
var number: integer;
begin
  for number := 1 to length(1) do
  begin
    get(1, number, data);
    writepage(data, false)
  end;
  data[1] := em;
  writepage(data, true)
end;

{ Whoever writes into NEXT is told how many pages were used. }
procedure writefile(name: identifier);
var used: argtype; last: boolean;
begin
  used.tag := inttype;
  used.int := 0;
  readpage(data, last);
  while not last and (used.int < length(1)) do
  begin
    used.int := used.int + 1;
    put(1, used.int, data);
    readpage(data, last)
  end;
  if not last then complain('the text is too long for the file %$', name);
  if name = 'NEXT        ' then writearg(out, used)
end;

procedure transfer(name: identifier);
var attributes: fileattr; found: boolean;
begin
  lookup(name, attributes, found);
  open(1, name, found);
  if not found then complain('there is no file called %$', name)
  else if task = inputtask then readfile
  else if attributes.protected and (attributes.kind <> scratch) or (name = 'CATALOG     ') then
    complain('% is protected$ ', name)
  else if attributes.kind = concode then complain('% is code, and cannot be written over$', name)
  else writefile(name);
  close(1)
end;

begin
  begindriver(true, true);
  if param[2].tag <> idtype then complain('name the file itself, not DISK$ ', me);
  if ok then transfer(param[2].id)
end.
