{ files.pas: the catalog, and a file that is open. Only the FILE program makes or removes one. }

type diskcatalog = monitor(drive: disk);

const longest = 16; { with more pages, the hash function would overflow }

var
  pages: array [1..longest] of integer;
  slotcount: integer;
  held: catalogpage;
  heldnumber: integer; { or 0 }

procedure readslot(number: integer; var slot: catalogslot);
var wanted: integer;
begin
  wanted := (number - 1) div slotsperpage + 1;
  if wanted <> heldnumber then drive.read(pages[wanted], held);
  heldnumber := wanted;
  slot := held[(number - 1) mod slotsperpage + 1]
end;

{$include ../library/search.pas}

procedure entry lookup(name: identifier; var attributes: fileattr; var found: boolean);
var number: integer; slot: catalogslot;
begin
  heldnumber := 0; { FILE may have been at work since the last time }
  number := 0;
  if slotcount > 0 then search(name, number, slot);
  found := number > 0;
  if found then attributes := slot.attributes
end;

procedure findpages;
var map: pagemap; i: integer;
begin
  drive.read(catalogmap, map);
  if (map.count < 1) or (map.count > longest) then map.count := 0;
  for i := 1 to map.count do pages[i] := map.pages[i];
  slotcount := map.count * slotsperpage
end;

begin
  findpages
end;

{ Pages count from 1. One that the file does not have is neither read nor written. }
type diskfile = class(drive: disk; catalog: diskcatalog);

var map: pagemap; iscatalog: boolean;

procedure entry open(name: identifier; var found: boolean);
var attributes: fileattr;
begin
  map.count := 0;
  catalog.lookup(name, attributes, found);
  if found then
  begin
    iscatalog := attributes.addr = catalogmap;
    drive.read(attributes.addr, map);
    if (map.count < 0) or (map.count > maplength) then map.count := 0
  end
end;

procedure entry close;
begin
  map.count := 0
end;

function entry length: integer;
begin
  length := map.count
end;

procedure entry get(number: integer; var data: page);
begin
  if (number >= 1) and (number <= map.count) then drive.read(map.pages[number], data)
end;

procedure entry put(number: integer; var data: page);
begin
  if (number >= 1) and (number <= map.count) then
  begin
    if iscatalog then drive.setchanging(true);
    drive.write(map.pages[number], data)
  end
end;

begin
  map.count := 0
end;
