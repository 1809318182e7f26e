{ pages.pas: the disk's pages by their own numbers, whatever file they may belong to. }

procedure transferpage(operation: iooperation; address: univ ioarg; var data: univ page);
var request: ioparam;
begin
  if ok then
  begin
    request.operation := operation;
    request.arg := address;
    iotransfer(diskdevice, request, data);
    if request.status <> complete then complain('disk error$ ', me)
  end
end;
