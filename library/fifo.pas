{ A QUEUE holds one process. For many to wait in order, a monitor has an array of queues, and a
  fifo that tells which is next:

      var waiting: queues; order: fifo;      and in its initial statement, init order
      delay(waiting[order.arrival])          waits behind the others
      continue(waiting[order.departure])     lets the first go on, if there is one }

const fifolength = 12; { more than the processes that the kernel has room for }

type queues = array [1..fifolength] of queue;

type fifo = class

var entry length: integer; gone: integer;

function entry arrival: integer;
begin
  arrival := (gone + length) mod fifolength + 1;
  length := length + 1
end;

{ If nobody waits, this gives a queue that is empty. }
function entry departure: integer;
begin
  departure := gone + 1;
  if length > 0 then length := length - 1;
  if length = 0 then gone := 0 else gone := (gone + 1) mod fifolength
end;

function entry empty: boolean;
begin empty := length = 0 end;

begin length := 0; gone := 0 end;
