{ manners.pas: how a program begins, complains, and tells its caller how it went.
  It needs the constant me, which is the program's name. }

{$include messages.pas}

function ok: boolean;
begin
  ok := param[1].bool
end;

procedure setok(success: boolean);
begin
  param[1].tag := booltype;
  param[1].bool := success
end;

procedure introduce;
var name: identifier; title: line; i, last: integer;
begin
  name := me;
  for i := 1 to linelength do title[i] := nl;
  for i := 1 to idlength do
    if name[i] <> ' ' then
    begin
      title[i] := name[i];
      last := i
    end;
  title[last + 1] := ':';
  identify(title)
end;

{ Only the first complaint is shown, since the rest tend to follow from it. }
procedure complain(text: line; name: identifier);
begin
  if ok then
  begin
    introduce;
    sayabout('%: $', me);
    sayabout(text, name);
    display(nl)
  end;
  setok(false)
end;
