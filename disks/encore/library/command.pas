{ command.pas: what every command needs. The arguments that were typed are param[2] and on. }

{$include manners.pas}

procedure begincommand;
begin
  setok(true);
  if task <> jobtask then complain('this is a command, not a source or a destination$ ', me)
end;

procedure misuse;
begin
  complain('the arguments are not right; HELP(%) explains them$ ', me)
end;

function given(position: integer): boolean;
begin
  given := param[position].tag <> niltype
end;

procedure getname(position: integer; var name: identifier);
begin
  name := '            ';
  if param[position].tag = idtype then name := param[position].id else misuse
end;

procedure getnumber(position: integer; var number: integer);
begin
  if param[position].tag = inttype then number := param[position].int else misuse
end;

procedure getflag(position: integer; var flag: boolean);
begin
  if param[position].tag = booltype then flag := param[position].bool else misuse
end;

{ The kind of a file, or empty if there is none. }
procedure findkind(name: identifier; var kind: filekind);
var attributes: fileattr; found: boolean;
begin
  lookup(name, attributes, found);
  if found then kind := attributes.kind else kind := empty
end;

procedure missing(name: identifier);
begin
  complain('there is no file called %; LIST shows what there is$', name)
end;
