{ kinds.pas: the kinds of file, as commands spell them. }

procedure spellkind(kind: filekind; var name: identifier);
begin
  name := '?           ';
  if kind = scratch then name := 'SCRATCH     ';
  if kind = ascii then name := 'ASCII       ';
  if kind = seqcode then name := 'SEQCODE     ';
  if kind = concode then name := 'CONCODE     '
end;

{ Gives empty if the name is no kind's. }
procedure parsekind(name: identifier; var kind: filekind);
var candidate: filekind; spelling: identifier;
begin
  kind := empty;
  for candidate := scratch to concode do
  begin
    spellkind(candidate, spelling);
    if spelling = name then kind := candidate
  end
end;
