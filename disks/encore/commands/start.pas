{ START(name, forgood): gives the machine to a concurrent program.
  The kernel loads a system only from consecutive pages, so the file is first copied to some. }

const me = 'START       ';

{$include ../library/format.pas}

var name: identifier; forgood: boolean; data: page;

{$include ../library/command.pas}
{$include ../library/pages.pas}
{$include ../library/code.pas}

procedure opensystem;
var kind: filekind; found: boolean;
begin
  findkind(name, kind);
  open(1, name, found);
  get(1, 1, data);
  if kind = empty then missing(name)
  else if kind = seqcode then complain('% is sequential: type its name to run it$ ', name)
  else if (kind <> concode) or not iscode(data, length(1)) then
    complain('% is not concurrent code$ ', name)
  else if length(1) > systemlength then complain('% has more than 64 pages$ ', name)
end;

procedure boot(address: univ ioarg);
var request: ioparam;
begin
  request.operation := control;
  request.arg := address;
  iomove(diskdevice, request)
end;

procedure install(first: integer);
var number: integer;
begin
  for number := 1 to length(1) do
  begin
    get(1, number, data);
    transferpage(output, first + number - 1, data)
  end;
  if ok then
  begin
    introduce;
    if not forgood then sayabout('% takes over the machine. Ctrl-G ends it.(:10:)$ ', name);
    boot(first)
  end
end;

begin
  begincommand;
  getname(2, name);
  if given(3) then getflag(3, forgood) else forgood := false;
  if given(4) then misuse;
  if ok then opensystem;
  if ok then
    if forgood then install(systempage) else install(guestpage);
  close(1)
end.
