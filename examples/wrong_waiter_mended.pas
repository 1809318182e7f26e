{ Each runner waits in a queue of its own, so the right one is woken. }

const runners = 3;

type relay = monitor
  var turn: integer; waiting: array [1..runners] of queue;
  procedure entry take(me: integer);
  begin if turn <> me then delay(waiting[me]) end;
  procedure entry pass;
  begin turn := turn mod runners + 1; continue(waiting[turn]) end;
begin turn := 1 end;

runner = process (me: integer; baton: relay);
begin baton.take(me); baton.pass end;

var baton: relay; r: array [1..runners] of runner; i: integer;
begin
  init baton;
  for i := 1 to runners do init r[i](i, baton)
end.
