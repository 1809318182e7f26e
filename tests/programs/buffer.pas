{ A bounded buffer between a quick producer and a slow consumer. The producer runs ahead until
  the buffer is full, and from then on keeps the consumer's pace. }

{ What the kernel's io operation needs }

type
  iodevice = (typedevice, diskdevice, tapedevice, printdevice, carddevice);
  iooperation = (input, output, move, control);
  ioresult = (complete, intervention, transmission, failure, endfile, endmedium, startmedium);
  ioparam = record operation: iooperation; status: ioresult; arg: integer end;

{ The console is a monitor, so that lines from different processes do not mix. }

type message = array [1..40] of char; { it ends at a dollar sign }

type typewriter = monitor

procedure print(c: char);
var request: ioparam; copy: char;
begin
  request.operation := output;
  copy := c;
  io(copy, request, typedevice)
end;

{ A # in the text stands for the digit. }
procedure entry say(text: message; digit: integer);
var i: integer;
begin
  i := 1;
  while text[i] <> '$' do
  begin
    if text[i] = '#' then print(chr(ord('0') + digit)) else print(text[i]);
    i := i + 1
  end;
  print('(:10:)')
end;

begin
end;

const capacity = 3; items = 6;

type buffer = monitor(console: typewriter);

var
  slots: array [1..capacity] of integer;
  first, count: integer;
  sender, receiver: queue;

procedure entry send(item: integer);
begin
  if count = capacity then
  begin
    console.say('full: # must wait$', item);
    delay(sender)
  end;
  slots[(first + count - 1) mod capacity + 1] := item;
  count := count + 1;
  console.say('# goes in$', item);
  continue(receiver)
end;

procedure entry receive(var item: integer);
begin
  if count = 0 then delay(receiver);
  item := slots[first];
  first := first mod capacity + 1;
  count := count - 1;
  console.say('                    # comes out$', item);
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

var console: typewriter; line: buffer; quick: producer; slow: consumer;

begin
  init console, line(console), quick(line), slow(line)
end.
