{ LIST(what, kind, where): the catalog in alphabetical order, and perhaps the files too.
  LIST(name, where): a text, with the numbers of its lines. }

const me = 'LIST        '; mostfiles = 256;

{$include ../library/format.pas}
{$include ../library/freeformat.pas}

type summary = record name: identifier; kind: filekind; protected: boolean; pages: integer end;

var
  what, where: identifier;
  wanted: filekind; { or empty for all }
  files: array [1..mostfiles] of summary;
  count: integer;

{$include ../library/command.pas}
{$include ../library/kinds.pas}
{$include ../library/streams.pas}
{$include ../library/pages.pas}

procedure writetext(text: line);
var i: integer;
begin
  i := 1;
  while text[i] <> '$' do
  begin
    write(text[i]);
    i := i + 1
  end
end;

procedure writename(name: identifier; width: integer);
var i: integer;
begin
  for i := 1 to width do write(name[i])
end;

procedure writenumber(number, width: integer);
var i: integer;
begin
  if number >= 10 then writenumber(number div 10, width - 1)
  else for i := 2 to width do write(' ');
  write(chr(ord('0') + number mod 10))
end;

{ Keeps the files in order as they come. }
procedure insert(slot: catalogslot);
var map: pagemap; place: integer; placed: boolean;
begin
  count := count + 1;
  place := count;
  repeat
    if place = 1 then placed := true else placed := files[place - 1].name < slot.name;
    if not placed then
    begin
      files[place] := files[place - 1];
      place := place - 1
    end
  until placed;
  transferpage(input, slot.attributes.addr, map);
  with files[place] do
  begin
    name := slot.name;
    kind := slot.attributes.kind;
    protected := slot.attributes.protected;
    if map.count > 0 then pages := map.count else pages := 0
  end
end;

procedure gather;
var slots: catalogpage; found: boolean; number, i: integer;
begin
  count := 0;
  open(1, 'CATALOG     ', found);
  for number := 1 to length(1) do
  begin
    get(1, number, slots);
    for i := 1 to slotsperpage do
      if (slots[i].name <> noname) and (count < mostfiles) then
        if (wanted = empty) or (wanted = slots[i].attributes.kind) then insert(slots[i])
  end;
  close(1)
end;

procedure writesummary(one: summary);
var spelling: identifier;
begin
  writename(one.name, idlength);
  writetext('  $ ');
  spellkind(one.kind, spelling);
  writename(spelling, 7);
  writenumber(one.pages, 7);
  if one.protected then writetext('  protected$');
  write(nl)
end;

procedure listcatalog;
var free: freepage; i: integer;
begin
  transferpage(input, freelistpage, free);
  openstream(out, where);
  writetext('Name          Kind     Pages(:10:)$');
  for i := 1 to count do writesummary(files[i]);
  writenumber(count, 1);
  if count = 1 then writetext(' file; $') else writetext(' files; $ ');
  writenumber(abs(free.count), 1);
  writetext(' pages are free.(:10:)(:25:)$ ');
  closestream(out)
end;

{ Each file is a transfer of its own. Only the tape can take one that is not a text. }
procedure listfile(one: summary);
var data: page; found: boolean; number: integer;
begin
  if (one.kind = ascii) or (where = 'TAPE        ') then
  begin
    open(1, one.name, found);
    openstream(out, where);
    for number := 1 to length(1) do
    begin
      get(1, number, data);
      writepage(data, false)
    end;
    data[1] := em;
    writepage(data, true);
    closestream(out);
    close(1)
  end
end;

procedure listtext;
var c: char; number: integer; atstart: boolean;
begin
  openstream(inp, what);
  openstream(out, where);
  number := 0;
  atstart := true;
  read(c);
  while c <> em do
  begin
    if atstart then
    begin
      number := number mod 32767 + 1;
      writenumber(number, 4);
      if c <> nl then writetext('  $ ')
    end;
    write(c);
    atstart := c = nl;
    read(c)
  end;
  write(em);
  closestream(inp);
  closestream(out)
end;

procedure getwhere(position: integer);
var kind: filekind;
begin
  if given(position) then getname(position, where) else where := 'CONSOLE     ';
  if given(position + 1) then misuse;
  findkind(where, kind);
  if kind <> seqcode then complain('% is not a driver, such as CONSOLE or PRINTER$', where)
end;

procedure listmany;
var spelling: identifier; i: integer;
begin
  if given(3) then getname(3, spelling) else spelling := 'ALL         ';
  parsekind(spelling, wanted);
  if (wanted = empty) and (spelling <> 'ALL         ') then misuse;
  getwhere(4);
  if ok then gather;
  if ok then listcatalog;
  if what = 'FILES       ' then
    for i := 1 to count do
      if ok then listfile(files[i])
end;

procedure listone;
var kind: filekind;
begin
  findkind(what, kind);
  if kind = empty then missing(what)
  else if kind <> ascii then complain('% is not a text$', what);
  getwhere(3);
  if ok then listtext
end;

begin
  begincommand;
  if given(2) then getname(2, what) else what := 'CATALOG     ';
  if (what = 'CATALOG     ') or (what = 'FILES       ') then listmany else listone
end.
