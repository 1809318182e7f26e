{ Dijkstra's semaphore. Processes pass in the order in which they came.

      var mutex: semaphore;
      init mutex(1)
      mutex.wait; ...; mutex.signal }

{$include fifo}

type semaphorecount = 0..32767;

type semaphore = monitor(initial: semaphorecount)

var count: integer; waiting: queues; order: fifo;

procedure entry wait;
begin
  if count = 0 then delay(waiting[order.arrival]);
  count := count - 1
end;

procedure entry signal;
begin
  count := count + 1;
  continue(waiting[order.departure])
end;

begin count := initial; init order end;
