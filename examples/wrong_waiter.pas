{ Waking the wrong waiter: all wait in one line, and the first in it may not be the next to run. }

{$include fifo}

const runners = 3;

type relay = monitor
  var turn: integer; waiting: queues; order: fifo;
  procedure entry take(me: integer);
  begin while turn <> me do delay(waiting[order.arrival]) end;
  procedure entry pass;
  begin turn := turn + 1; continue(waiting[order.departure]) end;
begin turn := 1; init order end;

runner = process (me: integer; baton: relay);
begin baton.take(me); baton.pass end;

var baton: relay; r: array [1..runners] of runner; i: integer;
begin
  init baton;
  for i := 1 to runners do init r[i](i, baton)
end.
