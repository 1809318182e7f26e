{ terminal.pas: one process's use of the console, a character at a time. }

type terminal = class(screen: console);

var
  shown, typed: line;
  showncount, typedcount, taken: integer;
  atlinestart: boolean; { of what is typed }
  ended: boolean;       { read has given its em }

procedure flush;
begin
  if showncount > 0 then screen.write(shown, showncount);
  showncount := 0
end;

procedure display(c: char);
begin
  showncount := showncount + 1;
  shown[showncount] := c;
  if (c = nl) or (showncount = linelength) then flush
end;

{$include ../library/messages.pas}
{$include ../library/failure.pas}

{ An unfinished line is shown before the wait for keys: that makes it a prompt. }
procedure take(var c: char);
begin
  if taken = typedcount then
  begin
    flush;
    screen.read(typed, typedcount);
    taken := 0
  end;
  taken := taken + 1;
  c := typed[taken]
end;

function restisblank: boolean;
var i: integer;
begin
  restisblank := typed[typedcount] = nl;
  for i := taken + 1 to typedcount - 1 do
    if typed[i] <> ' ' then restisblank := false
end;

procedure freshline;
begin
  flush;
  screen.startline
end;

procedure forget;
begin
  typedcount := 0;
  taken := 0;
  atlinestart := true;
  ended := false
end;

procedure entry accept(var c: char);
begin
  repeat take(c) until c <> em;
  atlinestart := c = nl
end;

{ The keys as a text, which ends at a line that holds only a number sign. }
procedure entry read(var c: char);
begin
  if not ended then
  begin
    take(c);
    ended := c = em;
    if atlinestart and (c = '#') then ended := restisblank;
    if ended then taken := typedcount;
    atlinestart := c = nl
  end;
  if ended then c := em
end;

function entry exhausted: boolean;
begin
  exhausted := ended
end;

procedure entry write(c: char);
begin
  display(c)
end;

procedure entry finish;
begin
  flush
end;

procedure entry clearinput;
begin
  forget
end;

{ For a new speaker: ends the line on the paper, and drops the rest of the one that was typed. }
procedure entry reset;
begin
  freshline;
  forget
end;

procedure entry tell(text: line; name: identifier);
begin
  freshline;
  sayabout(text, name);
  display(nl)
end;

procedure entry report(name: identifier; where: integer; cause: progresult);
begin
  freshline;
  sayfailure(name, where, cause)
end;

begin
  showncount := 0;
  forget
end;
