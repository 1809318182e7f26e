{ calls.pas: running another program. }

{$include failure.pas}

procedure cleararguments(var arguments: arglist);
var i: integer;
begin
  arguments[1].tag := booltype;
  arguments[1].bool := false;
  for i := 2 to maxarg do arguments[i].tag := niltype
end;

procedure setname(var argument: argtype; name: identifier);
begin
  argument.tag := idtype;
  argument.id := name
end;

{ If it does not succeed, neither does this program. }
procedure call(name: identifier; var arguments: arglist);
var level, where: integer; outcome: progresult;
begin
  mark(level);
  run(name, arguments, where, outcome);
  release(level);
  introduce;
  if outcome <> terminated then sayfailure(name, where, outcome);
  if (outcome <> terminated) or (arguments[1].tag <> booltype) then setok(false)
  else if not arguments[1].bool then setok(false)
end;
