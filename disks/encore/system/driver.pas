{ driver.pas: the processes that fill the job's input stream and empty its output stream. }

type driverprocess = process(role: taskkind; screen: console; paper: paperdevices; drive: disk;
                             catalog: diskcatalog; inlink, outlink: channel);
+6000 { bytes for a driver's stack and heap }

const codepages = 16;

{$include programs.pas}
{$include services.pas}

procedure rundriver(name: identifier; var arguments: arglist; var success: boolean);
var where: integer; outcome: progresult;
begin
  tty.clearinput;
  call(name, arguments, where, outcome);
  setheap(heapbase);
  if outcome <> terminated then tty.report(name, where, outcome)
  else if arguments[1].tag = booltype then success := arguments[1].value[1] <> chr(0);
  if (role = inputtask) and (outcome = terminated) then success := success or inlink.abandoned
end;

{ A program is its own driver. Any other file is moved by the program DISK. }
procedure serve(wanted: argtype; var success: boolean);
var attributes: fileattr; found: boolean; arguments: arglist;
begin
  success := false;
  cleararguments(arguments);
  if wanted.tag <> idtype then tty.tell('A stream must be opened with a name.$ ', noname)
  else
  begin
    catalog.lookup(wanted.value, attributes, found);
    if not found then tty.tell('There is no file or driver called %.$ ', wanted.value)
    else if attributes.kind = seqcode then rundriver(wanted.value, arguments, success)
    else
    begin
      arguments[2] := wanted;
      rundriver('DISK        ', arguments, success)
    end
  end
end;

procedure produce;
var wanted: argtype; any, success: boolean;
begin
  inlink.awaitrequest(wanted, any);
  while any do
  begin
    sink.attach;
    serve(wanted, success);
    sink.finish;
    inlink.finish(success);
    inlink.awaitrequest(wanted, any)
  end
end;

procedure consume;
var wanted: argtype; any, success: boolean;
begin
  outlink.awaitrequest(wanted, any);
  while any do
  begin
    source.attach;
    serve(wanted, success);
    outlink.finish(success);
    outlink.awaitrequest(wanted, any)
  end
end;

begin
  prepare;
  if role = inputtask then produce else consume
end;
