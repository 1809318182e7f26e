{ tape.pas: the tape's motions and mishaps. }

procedure checktape(status: ioresult);
begin
  if status = intervention then
    complain('no tape is ready; on the host, --tape FILE mounts one$', me)
  else if status = endmedium then complain('there is no more on the tape$ ', me)
  else if (status = transmission) or (status = failure) then
    complain('the tape is blank here, or damaged$ ', me)
end;

procedure movetape(motion: ioarg; var status: ioresult);
var request: ioparam;
begin
  request.operation := move;
  request.arg := motion;
  iomove(tapedevice, request);
  status := request.status;
  checktape(status)
end;
