{ services.pas: the routines that a sequential program calls. This is the second part of both
  kinds of process. An error in here would stop the whole system, so no argument is trusted. }

function known(slot: integer): boolean;
begin
  known := (slot = 1) or (slot = 2)
end;

{ Addresses go up to 65535, so the upper half look negative. }
function below(a, b: integer): boolean;
begin
  if (a < 0) = (b < 0) then below := a < b else below := b < 0
end;

{ An input driver is stopped when its job no longer listens. }
procedure checkwanted(var wanted: boolean);
begin
  wanted := true;
  if role = inputtask then wanted := not inlink.abandoned;
  if not wanted then stop(attribute(myindex), terminated)
end;

{ The streams. One that has not been opened is the console. }

procedure entry read(var c: char);
begin
  if source.attached then source.read(c) else tty.read(c)
end;

procedure entry write(c: char);
var wanted: boolean;
begin
  if role = inputtask then checkwanted(wanted);
  if sink.attached then sink.write(c)
  else if c <> em then tty.write(c)
end;

procedure entry readpage(var data: page; var last: boolean);
var i: integer; c: char;
begin
  if source.attached then source.readpage(data, last)
  else
  begin
    last := tty.exhausted;
    for i := 1 to pagelength do
    begin
      tty.read(c);
      data[i] := c
    end
  end
end;

procedure entry writepage(data: page; last: boolean);
var wanted: boolean; i: integer;
begin
  checkwanted(wanted);
  if sink.attached then sink.writepage(data, last)
  else if not last then
    for i := 1 to pagelength do
    begin
      wanted := wanted and (data[i] <> em);
      if wanted then tty.write(data[i])
    end
end;

{ A job names a file or a driver, and so opens a stream. A driver replies to its job. }
procedure entry writearg(stream: argseq; value: argtype);
begin
  if role = inputtask then inlink.reply(value)
  else if role = outputtask then outlink.reply(value)
  else if stream = inp then
  begin
    closestream(inp);
    opener[inp] := depth;
    source.open(value)
  end
  else
  begin
    closestream(out);
    opener[out] := depth;
    outlink.request(value);
    sink.attach
  end
end;

procedure entry readarg(stream: argseq; var value: argtype);
begin
  if role <> jobtask then value.tag := niltype
  else if stream = inp then collect(inp, value)
  else collect(out, value)
end;

{ Files }

procedure entry lookup(name: identifier; var attributes: fileattr; var found: boolean);
begin
  catalog.lookup(name, attributes, found)
end;

procedure entry open(slot: integer; name: identifier; var found: boolean);
begin
  if known(slot) then files[slot].open(name, found) else found := false
end;

procedure entry close(slot: integer);
begin
  if known(slot) then files[slot].close
end;

procedure entry get(slot, number: integer; var data: page);
begin
  if known(slot) then files[slot].get(number, data)
end;

procedure entry put(slot, number: integer; var data: page);
begin
  if known(slot) then files[slot].put(number, data)
end;

function entry length(slot: integer): integer;
begin
  if known(slot) then length := files[slot].length else length := 0
end;

{ The console. Encore prints no titles: its programs name themselves when they complain. }

procedure entry identify(title: line);
begin
  tty.reset
end;

procedure entry accept(var c: char);
var wanted: boolean;
begin
  checkwanted(wanted);
  if wanted then tty.accept(c) else c := nl
end;

procedure entry display(c: char);
begin
  tty.write(c)
end;

{ The other devices }

procedure entry readline(var text: line);
begin
  paper.readcard(text)
end;

procedure entry writeline(text: line);
begin
  paper.print(text)
end;

procedure entry iotransfer(device: iodevice; var request: ioparam; var data: page);
begin
  if device = diskdevice then drive.perform(request, data) else io(data, request, device)
end;

procedure entry iomove(device: iodevice; var request: ioparam);
begin
  if (request.operation <> move) and (request.operation <> control) then request.status := failure
  else if (device = diskdevice) and (request.operation = control) then drive.boot(request.arg)
  else io(request, request, device)
end;

{ The heap, and other programs }

procedure entry mark(var level: integer);
begin
  level := attribute(myheap)
end;

procedure entry release(level: integer);
begin
  if not below(level, heapbase) and below(level, attribute(myheap)) then setheap(level)
end;

function entry task: taskkind;
begin
  task := role
end;

procedure entry run(name: identifier; var arguments: arglist; var where: integer;
                    var outcome: progresult);
begin
  call(name, arguments, where, outcome)
end;
