{ A variable remembers the signal for a listener that comes late. }

type event = monitor
  var happened: boolean; waiter: queue;
  procedure entry await;
  begin if not happened then delay(waiter) end;
  procedure entry announce;
  begin happened := true; continue(waiter) end;
begin happened := false end;

listener = process (ready: event);
begin ready.await end;

speaker = process (ready: event);
begin ready.announce end;

var ready: event; l: listener; s: speaker;
begin init ready, l(ready), s(ready) end.
