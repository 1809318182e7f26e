{ disk.pas: the disk, as numbered pages. }

type disk = monitor(screen: console);

var unsettled: boolean; { the catalog and the free list may not agree just now }

{ A page that cannot be moved stops the program that wanted it, and leaves the system running. }
procedure transfer(operation: iooperation; address: integer; var data: page);
var request: ioparam; i: integer;
begin
  request.operation := operation;
  request.arg := address;
  io(data, request, diskdevice);
  if request.status <> complete then
  begin
    if operation = input then
      for i := 1 to pagelength do data[i] := chr(0);
    screen.warn('Disk error. On the host, ti980 disk check looks for damage.$');
    stop(attribute(myindex), callerror)
  end
end;

procedure entry read(address: integer; var data: univ page);
begin
  transfer(input, address, data)
end;

procedure entry write(address: integer; var data: univ page);
begin
  transfer(output, address, data)
end;

{ For a program that works the disk itself, as FILE does. }
procedure entry perform(var request: ioparam; var data: page);
begin
  if request.operation = output then unsettled := true;
  io(data, request, diskdevice)
end;

procedure entry setchanging(now: boolean);
begin
  unsettled := now
end;

function entry changing: boolean;
begin
  changing := unsettled
end;

{ Gives the machine to the system that begins at the address. It does not return. }
procedure entry boot(address: integer);
var request: ioparam;
begin
  request.operation := control;
  request.arg := address;
  io(request, request, diskdevice)
end;

begin
  unsettled := false
end;
