{ streams.pas: a job's side of a transfer. It names a file or a driver, reads or writes up to the
  end, and then asks how the driver fared. }

procedure openstream(stream: argseq; name: identifier);
var request: argtype;
begin
  request.tag := idtype;
  request.id := name;
  writearg(stream, request)
end;

{ A driver that fails has said why. }
procedure closestream(stream: argseq);
var reply: argtype;
begin
  readarg(stream, reply);
  if reply.tag <> booltype then setok(false)
  else if not reply.bool then setok(false)
end;

procedure copypages;
var data: page; last: boolean;
begin
  repeat
    readpage(data, last);
    writepage(data, last)
  until last
end;

procedure checksource(name: identifier);
var kind: filekind;
begin
  findkind(name, kind);
  if kind = empty then missing(name)
  else if (kind <> ascii) and (kind <> seqcode) then complain('% is not a text$', name)
end;
