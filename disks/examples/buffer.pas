{ A bounded buffer between a quick producer and a slow consumer. The producer runs ahead until
  the buffer is full, and from then on keeps the consumer's pace. }

{$include console}

const capacity = 3; items = 6;

type buffer = monitor(out: console);

var
  slots: array [1..capacity] of integer;
  first, count: integer;
  sender, receiver: queue;

procedure entry send(item: integer);
begin
  if count = capacity then
  begin
    out.say1('full: # must wait$', item);
    delay(sender)
  end;
  slots[(first + count - 1) mod capacity + 1] := item;
  count := count + 1;
  out.say1('# goes in$', item);
  continue(receiver)
end;

procedure entry receive(var item: integer);
begin
  if count = 0 then delay(receiver);
  item := slots[first];
  first := first mod capacity + 1;
  count := count - 1;
  out.say1('                    # comes out$', item);
  continue(sender)
end;

begin
  first := 1;
  count := 0
end;

type producer = process(line: buffer);
var item: integer;
begin
  for item := 1 to items do line.send(item)
end;

type consumer = process(line: buffer);
var item: integer;
begin
  repeat
    wait; { until the clock's next second }
    line.receive(item)
  until item = items
end;

var out: console; line: buffer; quick: producer; slow: consumer;

begin
  init out, line(out), quick(line), slow(line)
end.
