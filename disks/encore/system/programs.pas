{ programs.pas: loading a sequential program and running it. This is the first part of both
  kinds of process; each sets codepages before it.

  There is room for one program's code. When a program runs another, its variables stay on the
  stack, and its code is read again afterwards. }

type
  codestore = array [1..codepages] of page;
  pagelist = record count: integer; pages: array [1..codepages] of integer end;

var
  tty: terminal;
  source: instream;
  sink: outstream;
  files: array [1..2] of diskfile;
  store: codestore;
  loaded: pagelist; { where the code in the store came from }
  depth: integer;   { how many programs have begun and not ended }
  opener: array [argseq] of integer; { the depth of the job that opened the stream, or 0 }
  heapbase: integer;

{ What a program may ask of Encore, in the order of its prefix. services.pas has the routines. }
program sequential(var arguments: arglist; code: codestore);
entry read, write, open, close, get, put, length, mark, release, identify, accept, display,
      readpage, writepage, readline, writeline, readarg, writearg, lookup, iotransfer, iomove,
      task, run;

{$include ../library/code.pas}

procedure fillstore;
var i: integer;
begin
  for i := 1 to loaded.count do drive.read(loaded.pages[i], store[i])
end;

{ The outcome is terminated if the program is ready to run. }
procedure load(name: identifier; var outcome: progresult);
var attributes: fileattr; found: boolean; map: pagemap; i: integer;
begin
  outcome := callerror;
  catalog.lookup(name, attributes, found);
  if found then found := attributes.kind = seqcode;
  if found then
  begin
    drive.read(attributes.addr, map);
    if map.count > codepages then outcome := codelimit
    else
    begin
      for i := 1 to map.count do
      begin
        loaded.pages[i] := map.pages[i];
        if (map.pages[i] <= catalogmap) or (map.pages[i] >= diskpages) then found := false
      end;
      if found then loaded.count := map.count else loaded.count := 0;
      fillstore;
      if iscode(store[1], loaded.count) then outcome := terminated
    end
  end
end;

{ The job's next reply from a driver. It ends the transfer, wherever that had got to. }
procedure collect(stream: argseq; var answer: argtype);
var more: boolean;
begin
  if stream = inp then
  begin
    if source.attached then source.finish;
    inlink.collect(answer, more);
    if not more then source.detach
  end
  else
  begin
    if sink.attached then sink.finish;
    outlink.collect(answer, more);
    if not more then sink.detach
  end;
  if not more then opener[stream] := 0
end;

procedure closestream(stream: argseq);
var unwanted: argtype;
begin
  while opener[stream] > 0 do collect(stream, unwanted)
end;

{ Does what a program that has failed, or was careless, has left undone. }
procedure tidy;
var stream: argseq;
begin
  for stream := inp to out do
    if opener[stream] = depth then closestream(stream);
  tty.finish;
  if role = jobtask then drive.setchanging(false)
end;

procedure askkernel(var where: integer; var outcome: univ integer);
begin
  where := attribute(lastline);
  outcome := attribute(lastresult)
end;

{ A program that ends well keeps its heap: the passes of a compiler hand tables on that way. }
procedure call(name: identifier; var arguments: arglist; var where: integer;
               var outcome: progresult);
var caller: pagelist; heap: integer;
begin
  caller := loaded;
  heap := attribute(myheap);
  where := 0;
  load(name, outcome);
  if outcome = terminated then
  begin
    depth := depth + 1;
    sequential(arguments, store);
    askkernel(where, outcome);
    if outcome <> terminated then setheap(heap);
    tidy;
    depth := depth - 1
  end;
  start; { a stop was meant for that program, not for its caller }
  loaded := caller;
  fillstore
end;

{ A program finds false in its first argument, and sets it to true if all goes well. }
procedure cleararguments(var arguments: arglist);
var i: integer;
begin
  for i := 1 to maxarg do
  begin
    arguments[i].tag := niltype;
    arguments[i].value := no
  end;
  arguments[1].tag := booltype
end;

procedure prepare;
begin
  init tty(screen), files[1](drive, catalog), files[2](drive, catalog);
  if role = outputtask then init source(outlink) else init source(inlink);
  if role = inputtask then init sink(inlink) else init sink(outlink);
  loaded.count := 0;
  depth := 0;
  opener[inp] := 0;
  opener[out] := 0;
  heapbase := attribute(myheap)
end;
