{ HELP(topic): types the text whose name is the topic's with MAN after it. }

const me = 'HELP        ';

var topic, manual: identifier; kind: filekind;

{$include ../library/command.pas}
{$include ../library/streams.pas}

procedure namemanual;
var ending: identifier; used, i: integer;
begin
  ending := 'MAN         ';
  manual := topic;
  used := 0;
  for i := 1 to idlength do
    if topic[i] <> ' ' then used := i;
  for i := 1 to 3 do
    if used + i <= idlength then manual[used + i] := ending[i]
end;

begin
  begincommand;
  if given(2) then getname(2, topic) else topic := me;
  namemanual;
  findkind(manual, kind);
  if kind <> ascii then complain('there is nothing on %; HELP alone lists the topics$ ', topic);
  if ok then
  begin
    openstream(inp, manual);
    openstream(out, 'CONSOLE     ');
    copypages;
    closestream(inp);
    closestream(out)
  end
end.
