{ job.pas: the process that runs the user's programs. }

type jobprocess = process(role: taskkind; screen: console; paper: paperdevices; drive: disk;
                          catalog: diskcatalog; inlink, outlink: channel; card: jobcard);
+16400 { bytes for the programs' stack and heap: with the rest, five of the eight 8K pages }

const codepages = 40;

{$include programs.pas}
{$include services.pas}

procedure runcard;
var name: identifier; arguments: arglist; where: integer; outcome: progresult;
begin
  card.fetch(name, arguments);
  call(name, arguments, where, outcome);
  card.answer(arguments, where, outcome);
  inlink.shutdown;
  outlink.shutdown
end;

{ The command interpreter is a program like any other. }
procedure converse;
const shell = 'DO          ';
var arguments: arglist; where: integer; outcome: progresult;
begin
  screen.warn('Encore is ready. Type HELP to see what it can do.$');
  cleararguments(arguments);
  arguments[2].tag := idtype;
  arguments[2].value := 'CONSOLE     ';
  call(shell, arguments, where, outcome);
  if outcome <> terminated then tty.report(shell, where, outcome);
  screen.warn('Without DO there are no commands. Ctrl-G reloads the system.$ ')
end;

begin
  prepare;
  if card.present then runcard else converse
end;
