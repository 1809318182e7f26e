{ A missed signal: a CONTINUE that comes before the DELAY is forgotten. }

type event = monitor
  var waiter: queue;
  procedure entry await;
  begin delay(waiter) end;
  procedure entry announce;
  begin continue(waiter) end;
begin end;

listener = process (ready: event);
begin ready.await end;

speaker = process (ready: event);
begin ready.announce end;

var ready: event; l: listener; s: speaker;
begin init ready, l(ready), s(ready) end.
