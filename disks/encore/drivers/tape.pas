{ TAPE: the next file on the tape, which is a record for each page and then a mark. }

const me = 'TAPE        ';

var data: page; status: ioresult;

{$include ../library/driver.pas}
{$include ../library/tape.pas}

procedure transfer(operation: iooperation);
var request: ioparam;
begin
  request.operation := operation;
  iotransfer(tapedevice, request, data);
  status := request.status;
  checktape(status)
end;

procedure readfile;
begin
  transfer(input);
  if status = endfile then complain('there is no file here, only a mark$ ', me);
  while status = complete do
  begin
    writepage(data, false);
    transfer(input)
  end;
  data[1] := em;
  if ok then writepage(data, true)
end;

procedure writefile;
var last: boolean;
begin
  repeat
    readpage(data, last);
    if last then movetape(writeeof, status) else transfer(output)
  until last or not ok
end;

begin
  begindriver(true, true);
  if ok then
    if task = inputtask then readfile else writefile
end.
