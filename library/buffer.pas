{ A bounded buffer of integers, for any number of senders and receivers.

      var line: boundedbuffer;
      init line(3)
      line.send(n)      waits while the buffer is full
      line.receive(n)   waits while it is empty }

{$include fifo}

type buffercapacity = 1..32;

type boundedbuffer = monitor(capacity: buffercapacity)

var
  slots: array [buffercapacity] of integer;
  first, count: integer;
  senders, receivers: queues;
  sending, receiving: fifo;

procedure entry send(item: integer);
begin
  if count = capacity then delay(senders[sending.arrival]);
  slots[(first + count - 1) mod capacity + 1] := item;
  count := count + 1;
  continue(receivers[receiving.departure])
end;

procedure entry receive(var item: integer);
begin
  if count = 0 then delay(receivers[receiving.arrival]);
  item := slots[first];
  slots[first] := 0;
  first := first mod capacity + 1;
  count := count - 1;
  continue(senders[sending.departure])
end;

begin first := 1; count := 0; init sending, receiving end;
