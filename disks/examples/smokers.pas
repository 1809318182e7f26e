{ The cigarette smokers. A cigarette takes tobacco, paper and a match, and each of three smokers
  has plenty of one. An agent lays the other two on the table, at random, and waits until the
  smoker who can use them has smoked. }

{$include console}
{$include random}

const tobacco = 1; paper = 2; matches = 3; rounds = 6;

type table = monitor

var
  missing: 0..matches; { what is not on the table; 0 while the table is bare }
  busy, closed: boolean;
  agent: queue;
  smokers: array [tobacco..matches] of queue;

procedure entry lay(allbut: integer);
begin
  if busy then delay(agent);
  busy := true;
  missing := allbut;
  continue(smokers[missing])
end;

{ Continue wakes one process, so at closing time each smoker wakes another. }
function anywaiting: integer;
var own: integer;
begin
  anywaiting := tobacco;
  for own := tobacco to matches do
    if not empty(smokers[own]) then anywaiting := own
end;

procedure entry take(own: integer; var open: boolean);
begin
  if (missing <> own) and not closed then delay(smokers[own]);
  missing := 0;
  open := not closed;
  if closed then continue(smokers[anywaiting])
end;

procedure entry finish;
begin
  busy := false;
  continue(agent)
end;

procedure entry close;
begin
  if busy then delay(agent);
  closed := true;
  continue(smokers[anywaiting])
end;

begin
  missing := 0;
  busy := false;
  closed := false
end;

type dealer = process(top: table);
var dice: generator; round: integer;
begin
  init dice(1971);
  for round := 1 to rounds do top.lay(dice.between(tobacco, matches));
  top.close
end;

type smoker = process(own: integer; top: table; out: console);
var open: boolean;
begin
  top.take(own, open);
  while open do
  begin
    case own of
      tobacco: out.say('The one with tobacco smokes$');
      paper: out.say('The one with paper smokes$');
      matches: out.say('The one with matches smokes$')
    end;
    top.finish;
    top.take(own, open)
  end
end;

var
  out: console;
  top: table;
  agent: dealer;
  guests: array [tobacco..matches] of smoker;
  own: integer;

begin
  init out, top, agent(top);
  for own := tobacco to matches do init guests[own](own, top, out)
end.
