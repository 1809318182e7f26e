{ DO(source): the command interpreter. The system runs DO(CONSOLE), which never ends.

      command  = name, then arguments in parentheses or just after blanks, then perhaps ;
      argument = name | number | TRUE | FALSE

  Commas part the arguments, and a comment stands in double quotes. }

const me = 'DO          '; quote = '"';

var
  script: identifier;
  interactive: boolean;
  pagenumber, taken: integer; { how far the script has been read }
  ended: boolean;
  text: line; { the command in hand, which ends with nl }
  at: integer;

{$include ../library/command.pas}
{$include ../library/calls.pas}

{ Getting a line }

procedure store(c: char);
begin
  if (at = linelength) and (c <> nl) then complain('a line may have at most 131 characters$ ', me);
  if (c >= 'a') and (c <= 'z') then text[at] := chr(ord(c) - ord('a') + ord('A'))
  else text[at] := c;
  if at < linelength then at := at + 1
end;

procedure readtyped;
var c: char; toolong: boolean;
begin
  say('encore> $ ');
  toolong := false;
  repeat
    accept(c);
    if (at < linelength) or (c = nl) then store(c) else toolong := true
  until c = nl;
  introduce;
  if toolong then complain('a line may have at most 131 characters$ ', me)
end;

{ The script is opened for each line, since the commands open files of their own. }
procedure readscript;
var data: page; found: boolean; c: char;
begin
  open(1, script, found);
  get(1, pagenumber, data);
  repeat
    if taken = pagelength then
    begin
      pagenumber := pagenumber + 1;
      taken := 0;
      get(1, pagenumber, data)
    end;
    taken := taken + 1;
    ended := (pagenumber > length(1)) or (data[taken] = em);
    if ended then c := nl else c := data[taken];
    store(c)
  until c = nl;
  close(1)
end;

procedure echo;
var i: integer;
begin
  sayabout('%> $', script);
  i := 0;
  repeat
    i := i + 1;
    display(text[i])
  until text[i] = nl
end;

{ Taking it apart }

function isdigit: boolean;
begin
  isdigit := (text[at] >= '0') and (text[at] <= '9')
end;

function isletter: boolean;
begin
  isletter := (text[at] >= 'A') and (text[at] <= 'Z') or (text[at] = '_')
end;

procedure skipblanks;
var incomment: boolean;
begin
  incomment := false;
  while (text[at] <> nl) and (incomment or (text[at] <= ' ') or (text[at] = quote)) do
  begin
    if text[at] = quote then incomment := not incomment;
    at := at + 1
  end
end;

procedure skip(c: char; var wasthere: boolean);
begin
  wasthere := text[at] = c;
  if wasthere then
  begin
    at := at + 1;
    skipblanks
  end
end;

procedure malformed;
begin
  complain('a command is NAME or NAME(ARGUMENT, ...); HELP shows some$', me)
end;

procedure scanname(var name: identifier);
var count: integer;
begin
  name := '            ';
  count := 0;
  if not isletter then malformed;
  while isletter or isdigit do
  begin
    count := count + 1;
    if count <= idlength then name[count] := text[at]
    else complain('a name may have at most 12 characters$', me);
    at := at + 1
  end;
  skipblanks
end;

procedure scannumber(var number: integer);
const largest = 32767;
var digit: integer;
begin
  number := 0;
  while isdigit do
  begin
    digit := ord(text[at]) - ord('0');
    if number <= (largest - digit) div 10 then number := 10 * number + digit
    else complain('a number may be at most 32767$', me);
    at := at + 1
  end;
  if isletter then malformed;
  skipblanks
end;

procedure scanargument(var argument: argtype);
var name: identifier;
begin
  if isdigit then
  begin
    argument.tag := inttype;
    scannumber(argument.int)
  end
  else
  begin
    scanname(name);
    if (name = 'TRUE        ') or (name = 'FALSE       ') then
    begin
      argument.tag := booltype;
      argument.bool := name[1] = 'T'
    end
    else setname(argument, name)
  end
end;

procedure scancommand(var name: identifier; var arguments: arglist);
var position: integer; opened, more, found: boolean;
begin
  scanname(name);
  cleararguments(arguments);
  skip('(', opened);
  position := 1;
  more := opened or isletter or isdigit;
  while more and ok do
  begin
    position := position + 1;
    if position <= maxarg then scanargument(arguments[position])
    else complain('a command may have at most 9 arguments$ ', me);
    skip(',', more);
    if not opened then more := more or isletter or isdigit
  end;
  skip(')', found);
  if found <> opened then malformed;
  skip(';', found);
  if text[at] <> nl then malformed
end;

{ Obeying it }

procedure checkprogram(name: identifier);
var kind: filekind;
begin
  findkind(name, kind);
  if kind = empty then complain('there is no program called %; HELP shows some$', name)
  else if kind = concode then complain('% is a concurrent program: try START(%)$', name)
  else if kind = ascii then complain('% is a text: try LIST(%)$ ', name)
  else if kind <> seqcode then complain('% is not a program$ ', name)
end;

procedure obeyline;
var name: identifier; arguments: arglist;
begin
  at := 1;
  if interactive then readtyped else readscript;
  at := 1;
  if ok then skipblanks;
  if ok and (text[at] <> nl) then
  begin
    if not interactive then echo;
    scancommand(name, arguments);
    if ok then checkprogram(name);
    if ok then call(name, arguments)
  end
end;

{ Commands that come from a driver are saved first, since they may need its stream themselves. }
procedure savescript;
var arguments: arglist;
begin
  cleararguments(arguments);
  setname(arguments[2], script);
  script := 'COMMANDS    ';
  setname(arguments[3], script);
  call('COPY        ', arguments)
end;

procedure obeyscript;
var kind: filekind;
begin
  findkind(script, kind);
  if kind = empty then missing(script)
  else if kind = seqcode then savescript
  else if kind <> ascii then complain('% is not a text$', script);
  pagenumber := 1;
  taken := 0;
  ended := not ok;
  while not ended do
  begin
    obeyline;
    if not ok then
    begin
      sayabout('DO: % stops here, since that did not succeed(:10:)$', script);
      ended := true
    end
  end
end;

begin
  begincommand;
  getname(2, script);
  if given(3) then misuse;
  interactive := script = 'CONSOLE     ';
  if ok then
  begin
    introduce;
    while interactive do
    begin
      obeyline;
      setok(true)
    end;
    obeyscript
  end
end.
