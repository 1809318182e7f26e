{ catalog.pas: entering and removing names. The catalog is open as file 1, and the variables
  held and heldnumber keep the page that was used last. }

procedure opencatalog;
var found: boolean;
begin
  open(1, 'CATALOG     ', found);
  slotcount := length(1) * slotsperpage;
  heldnumber := 0;
  if slotcount = 0 then damaged
end;

procedure hold(number: integer);
var wanted: integer;
begin
  wanted := (number - 1) div slotsperpage + 1;
  if wanted <> heldnumber then get(1, wanted, held);
  heldnumber := wanted
end;

procedure readslot(number: integer; var slot: catalogslot);
begin
  hold(number);
  slot := held[(number - 1) mod slotsperpage + 1]
end;

procedure writeslot(number: integer; slot: catalogslot);
begin
  hold(number);
  held[(number - 1) mod slotsperpage + 1] := slot;
  if ok then put(1, heldnumber, held)
end;

{$include search.pas}

{ The first vacant slot from the name's home on, or 0. }
procedure findvacancy(name: identifier; var number: integer);
var slot: catalogslot; tried: integer;
begin
  number := homeof(name);
  readslot(number, slot);
  tried := 1;
  while (slot.name <> noname) and (tried < slotcount) do
  begin
    number := number mod slotcount + 1;
    readslot(number, slot);
    tried := tried + 1
  end;
  if slot.name <> noname then number := 0
end;

procedure countnamesake(home, change: integer);
var slot: catalogslot;
begin
  readslot(home, slot);
  slot.namesakes := slot.namesakes + change;
  writeslot(home, slot)
end;

{ There must be a vacancy. }
procedure entername(name: identifier; attributes: fileattr);
var number: integer; slot: catalogslot;
begin
  findvacancy(name, number);
  readslot(number, slot);
  slot.name := name;
  slot.attributes := attributes;
  slot.home := homeof(name);
  writeslot(number, slot);
  countnamesake(slot.home, 1)
end;

procedure removename(number: integer);
var slot: catalogslot; home: integer;
begin
  readslot(number, slot);
  home := homeof(slot.name);
  slot.name := noname;
  slot.home := 0;
  writeslot(number, slot);
  countnamesake(home, -1)
end;
