{ EDIT(source, destination): copies a text once, from top to bottom, changing lines on the way.
  A typed line is a command if it begins with a number sign or with DEL( and is put in if not. }

const me = 'EDIT        '; farthest = 32767;

var
  source, destination: identifier;
  kind: filekind; { the source's; empty for a new text }
  ondisk, finished: boolean;
  ahead: char;      { the source's next character }
  current: integer; { the number of the line that it is in }
  text: line;       { what was typed }
  at: integer;

{$include ../library/command.pas}
{$include ../library/calls.pas}
{$include ../library/streams.pas}
{$include ../library/destination.pas}

{ Passes the source's lines up to and including the last, and copies them or leaves them out. }
procedure pass(last: integer; keep: boolean);
var c: char;
begin
  while (ahead <> em) and ((current <= last) or (last = farthest)) do
  begin
    repeat
      c := ahead;
      if c = em then c := nl else read(ahead);
      if keep then write(c)
    until c = nl;
    if current < farthest then current := current + 1
  end
end;

{ Reads the file by itself, so the place in the source does not move. }
procedure show(first, last: integer);
var data: page; found, atstart: boolean; number, pagenumber, i: integer;
begin
  open(1, source, found);
  number := 1;
  atstart := true;
  for pagenumber := 1 to length(1) do
    if found and (number <= last) then
    begin
      get(1, pagenumber, data);
      for i := 1 to pagelength do
      begin
        found := found and (data[i] <> em);
        if found and (number >= first) and (number <= last) then
        begin
          if atstart then
          begin
            saynumber(number);
            say(': $ ')
          end;
          display(data[i])
        end;
        atstart := data[i] = nl;
        if atstart and (number < farthest) then number := number + 1
      end
    end;
  close(1)
end;

procedure advise(advice: line);
begin
  say(advice);
  display(nl)
end;

{ The prompt has the number of the source line that a typed line would go before. }
procedure readtyped;
var c: char; count: integer;
begin
  introduce;
  say('edit $');
  saynumber(current);
  say('> $ ');
  count := 0;
  repeat
    accept(c);
    if count < linelength then count := count + 1 else text[1] := em;
    text[count] := c
  until c = nl;
  introduce
end;

procedure skipblanks;
begin
  while text[at] = ' ' do at := at + 1
end;

{ If the line begins with the word, moves past it. }
procedure match(word: line; var found: boolean);
var i: integer;
begin
  at := 1;
  skipblanks;
  i := 1;
  while (word[i] = text[at]) and (word[i] <> '$') and (at < linelength) do
  begin
    i := i + 1;
    at := at + 1
  end;
  found := word[i] = '$'
end;

{ The next number on the line, or -1. }
procedure scannumber(var number: integer);
begin
  while (text[at] <> nl) and ((text[at] < '0') or (text[at] > '9')) do at := at + 1;
  if text[at] = nl then number := -1 else number := 0;
  while (text[at] >= '0') and (text[at] <= '9') do
  begin
    if number < farthest div 10 then number := 10 * number + ord(text[at]) - ord('0')
    else number := farthest;
    at := at + 1
  end
end;

procedure scanrange(var first, last: integer);
begin
  scannumber(first);
  scannumber(last);
  if last < 0 then last := first
end;

procedure deletelines;
var first, last: integer;
begin
  scanrange(first, last);
  if (first < 1) or (last < first) then advise('Write DEL(LINE) or DEL(FIRST, LAST).$ ')
  else if first < current then advise('That line has been passed: go from top to bottom.$')
  else
  begin
    pass(first - 1, true);
    if ahead = em then advise('The text ends before that line.$');
    pass(last, false)
  end
end;

procedure moveafter;
var last: integer;
begin
  scannumber(last);
  if last < 0 then pass(farthest, true)
  else if last < current - 1 then advise('That line has been passed: go from top to bottom.$')
  else pass(last, true)
end;

procedure showlines;
var first, last: integer;
begin
  scanrange(first, last);
  if kind <> ascii then advise('Only a text that is on the disk can be shown.$')
  else if first < 0 then show(1, farthest)
  else show(first, last)
end;

procedure insertline;
var i: integer;
begin
  i := 0;
  repeat
    i := i + 1;
    write(text[i])
  until text[i] = nl
end;

procedure obey;
var deleting, after, showing, quitting: boolean;
begin
  match('#$', finished);
  skipblanks;
  finished := finished and (text[at] = nl);
  match('#QUIT$', quitting);
  match('DEL($ ', deleting);
  match('#AFTER$ ', after);
  match('#SHOW$', showing);
  at := 1;
  if text[1] = em then advise('A line may have at most 131 characters; that one is left out.$')
  else if quitting then complain('nothing is saved$ ', me)
  else if deleting then deletelines
  else if after then moveafter
  else if showing then showlines
  else if not finished then insertline
end;

procedure edit;
begin
  ahead := em;
  current := 1;
  if kind <> empty then
  begin
    openstream(inp, source);
    read(ahead)
  end;
  opendestination(destination, ondisk);
  introduce;
  if kind = empty then sayabout('% is new. $ ', source);
  advise('Type lines to put in; # alone ends, and #QUIT gives up.$');
  repeat
    readtyped;
    obey
  until finished or not ok;
  pass(farthest, ok);
  write(em);
  if kind <> empty then closestream(inp);
  closedestination(destination, ondisk)
end;

begin
  begincommand;
  getname(2, source);
  if given(3) then getname(3, destination) else destination := source;
  if given(4) then misuse;
  findkind(source, kind);
  if (kind <> empty) or given(3) then checksource(source);
  if (kind = seqcode) and not given(3) then complain('% is not a text$', source);
  if ok then checkdestination(destination, ondisk);
  if ok then edit
end.
