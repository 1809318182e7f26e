{ FILE(action, name, ...): the only program that changes the catalog and the free list.
  Every check comes before the first write, so a refusal changes nothing. }

const me = 'FILE        '; next = 'NEXT        ';

{$include ../library/format.pas}
{$include ../library/freeformat.pas}

var
  free: array [0..1] of freepage;
  held: catalogpage;
  heldnumber, slotcount: integer;
  action, name: identifier;
  number: integer;  { of the name's slot, or 0 }
  old: catalogslot; { what is in it }

{$include ../library/command.pas}
{$include ../library/kinds.pas}
{$include ../library/pages.pas}
{$include ../library/code.pas}
{$include ../library/freelist.pas}
{$include ../library/catalog.pas}

procedure checkexists;
begin
  if number = 0 then missing(name)
  else if (name = next) or (name = 'CATALOG     ') then
    complain('the system needs % as it is$', name)
end;

procedure checkunprotected;
begin
  checkexists;
  if ok and old.attributes.protected then
    complain('% is protected; FILE(PROTECT, %, FALSE) frees it$ ', name)
end;

procedure checkunused(newname: identifier);
var where: integer; slot: catalogslot;
begin
  search(newname, where, slot);
  if where > 0 then complain('there is a file called % already$ ', newname)
end;

procedure freeold;
var map: pagemap;
begin
  transferpage(input, old.attributes.addr, map);
  if (map.count < 1) or (map.count > maplength) then damaged;
  if ok then givefile(old.attributes.addr, map)
end;

{ Takes pages for a file, and copies the beginning of NEXT into them. }
procedure build(pages: integer; var address: integer);
var map: pagemap; data: page; found: boolean; i: integer;
begin
  if free[0].count <= pages then complain('the disk is too full for %$ ', name);
  open(2, next, found);
  if not found then missing(next);
  map.count := pages;
  for i := 1 to maplength do map.pages[i] := 0;
  if ok then takepage(address);
  for i := 1 to pages do
    if ok then takepage(map.pages[i]);
  for i := 1 to pages do
    if ok then
    begin
      get(2, i, data);
      transferpage(output, map.pages[i], data)
    end;
  transferpage(output, address, map);
  close(2)
end;

procedure getshape(var pages: integer; var attributes: fileattr);
var spelling: identifier; i: integer;
begin
  getnumber(4, pages);
  getname(5, spelling);
  parsekind(spelling, attributes.kind);
  getflag(6, attributes.protected);
  for i := 1 to 5 do attributes.notused[i] := 0;
  if (attributes.kind = empty) or given(7) then misuse;
  if (pages < 1) or (pages > maplength) then complain('a file has 1 to 255 pages$', me)
end;

{ Code that does not fit its file would be a damaged file. }
procedure checkcontent(pages: integer; kind: filekind);
var first: page; found: boolean;
begin
  if (kind = seqcode) or (kind = concode) then
  begin
    open(2, next, found);
    get(2, 1, first);
    close(2);
    if not iscode(first, pages) then complain('NEXT holds no code of that length$', me)
  end
end;

procedure create;
var pages, vacancy: integer; attributes: fileattr;
begin
  getshape(pages, attributes);
  checkunused(name);
  findvacancy(name, vacancy);
  if vacancy = 0 then complain('the catalog is too full for %$', name);
  if ok then checkcontent(pages, attributes.kind);
  if ok then build(pages, attributes.addr);
  savefreelist;
  if ok then entername(name, attributes)
end;

{ The old pages are written over only if the disk has no others. }
procedure replace;
var pages: integer; attributes: fileattr; roomforboth: boolean;
begin
  getshape(pages, attributes);
  checkunprotected;
  if ok then checkcontent(pages, attributes.kind);
  roomforboth := free[0].count > pages;
  if ok and not roomforboth then freeold;
  if ok then build(pages, attributes.addr);
  if ok and roomforboth then freeold;
  savefreelist;
  old.attributes := attributes;
  if ok then writeslot(number, old)
end;

procedure delete;
begin
  if given(4) then misuse;
  checkunprotected;
  if ok then freeold;
  if ok then removename(number);
  savefreelist
end;

procedure rename;
var newname: identifier;
begin
  getname(4, newname);
  if given(5) then misuse;
  checkunprotected;
  checkunused(newname);
  if ok then removename(number);
  if ok then entername(newname, old.attributes)
end;

procedure protect;
begin
  getflag(4, old.attributes.protected);
  if given(5) then misuse;
  checkexists;
  if ok then writeslot(number, old)
end;

begin
  begincommand;
  getname(2, action);
  getname(3, name);
  if ok then opencatalog;
  loadfreelist;
  if ok then
  begin
    search(name, number, old);
    if action = 'CREATE      ' then create
    else if action = 'REPLACE     ' then replace
    else if action = 'DELETE      ' then delete
    else if action = 'RENAME      ' then rename
    else if action = 'PROTECT     ' then protect
    else misuse
  end;
  close(1)
end.
