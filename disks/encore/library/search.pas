{ search.pas: finding a name in the catalog. It needs slotcount and readslot. }

function homeof(name: identifier): integer;
var home, i: integer;
begin
  home := 1;
  for i := 1 to idlength do
    if name[i] > ' ' then home := home * ord(name[i]) mod slotcount + 1;
  homeof := home
end;

{ Gives the number of the name's slot and what is in it, or the number 0. }
procedure search(name: identifier; var number: integer; var slot: catalogslot);
var home, unseen, tried: integer;
begin
  home := homeof(name);
  number := home;
  readslot(number, slot);
  unseen := slot.namesakes;
  tried := 1;
  while (slot.name <> name) and (unseen > 0) and (tried < slotcount) do
  begin
    if slot.home = home then unseen := unseen - 1;
    number := number mod slotcount + 1;
    readslot(number, slot);
    tried := tried + 1
  end;
  if (slot.name <> name) or (name = noname) then number := 0
end;
