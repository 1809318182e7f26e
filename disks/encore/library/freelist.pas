{ freelist.pas: taking pages and giving them back. It works on a copy, in the variable free, so
  nothing has happened until savefreelist. }

procedure loadfreelist;
begin
  transferpage(input, freelistpage, free[0]);
  transferpage(input, freelistpage + 1, free[1])
end;

procedure savefreelist;
begin
  transferpage(output, freelistpage + 1, free[1]);
  transferpage(output, freelistpage, free[0])
end;

procedure damaged;
begin
  complain('the disk is damaged; on the host, try ti980 disk check$ ', me)
end;

function isfree(address: integer): boolean;
var group: integer;
begin
  group := address div setpages;
  isfree := address mod setpages in free[group div setsperpage].sets[group mod setsperpage + 1]
end;

procedure setfree(address: integer; now: boolean);
var group: integer; member: pageset;
begin
  if (address <= catalogmap) or (address >= diskpages) then damaged
  else if isfree(address) = now then damaged
  else
  begin
    group := address div setpages;
    member := [address mod setpages];
    with free[group div setsperpage] do
      if now then sets[group mod setsperpage + 1] := sets[group mod setsperpage + 1] or member
      else sets[group mod setsperpage + 1] := sets[group mod setsperpage + 1] - member
  end
end;

{ Always the lowest, so a map lies below its pages and they go upwards, as the format demands. }
procedure takepage(var address: integer);
begin
  with free[0] do
  begin
    address := lowest;
    setfree(address, false);
    count := count - 1;
    if ok then
      repeat lowest := lowest + 1 until (lowest = diskpages) or isfree(lowest)
  end
end;

procedure givepage(address: integer);
begin
  setfree(address, true);
  with free[0] do
  begin
    count := count + 1;
    if address < lowest then lowest := address
  end
end;

procedure givefile(address: integer; map: pagemap);
var i: integer;
begin
  givepage(address);
  for i := 1 to map.count do givepage(map.pages[i])
end;
