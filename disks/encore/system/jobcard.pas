{ jobcard.pas: how the host asks for one job and no dialogue, as `ti980 run` does.
  It writes a card on a page that is otherwise unused, and reads the outcome from there. }

type jobcard = monitor(drive: disk);

const cardpage = 23; signature = 'ENCORE JOB 1';

type
  layout = record
    mark, name: identifier;
    arguments: arglist;
    done: boolean;
    where: integer;
    outcome: progresult;
    unused: array [1..171] of integer
  end;

var found: boolean;

procedure look;
var card: layout;
begin
  drive.read(cardpage, card);
  found := card.mark = signature
end;

function entry present: boolean;
begin
  present := found
end;

procedure entry fetch(var name: identifier; var arguments: arglist);
var card: layout;
begin
  drive.read(cardpage, card);
  name := card.name;
  arguments := card.arguments
end;

procedure entry answer(arguments: arglist; where: integer; outcome: progresult);
var card: layout;
begin
  drive.read(cardpage, card);
  card.arguments := arguments;
  card.done := true;
  card.where := where;
  card.outcome := outcome;
  drive.write(cardpage, card)
end;

begin
  look
end;
