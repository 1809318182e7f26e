{ destination.pas: sending a text to a driver or into a file. It needs streams.pas and calls.pas.

  A file's length is fixed when it is made. So the text is first written into the scratch file
  NEXT, and FILE then makes a file of just the right length from that. }

procedure checkdestination(name: identifier; var ondisk: boolean);
var attributes: fileattr; found: boolean;
begin
  lookup(name, attributes, found);
  ondisk := true;
  if found then
  begin
    ondisk := attributes.kind <> seqcode;
    if ondisk and attributes.protected then complain('% is protected$ ', name)
  end
end;

procedure opendestination(name: identifier; ondisk: boolean);
begin
  if ondisk then openstream(out, 'NEXT        ') else openstream(out, name)
end;

procedure save(name: identifier; pages: argtype);
var arguments: arglist; kind: filekind;
begin
  cleararguments(arguments);
  findkind(name, kind);
  if kind = empty then setname(arguments[2], 'CREATE      ')
  else setname(arguments[2], 'REPLACE     ');
  setname(arguments[3], name);
  arguments[4] := pages;
  setname(arguments[5], 'ASCII       ');
  arguments[6] := arguments[1]; { false: not protected }
  call('FILE        ', arguments)
end;

{ The file is made only if all has gone well, so a failure leaves an old one as it was. }
procedure closedestination(name: identifier; ondisk: boolean);
var pages: argtype;
begin
  if ondisk then readarg(out, pages);
  closestream(out);
  if ondisk and ok then save(name, pages)
end;
