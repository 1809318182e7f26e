{ A deadlock. Two philosophers share two forks, and each takes the one on the left first. Then
  each waits for the fork that the other holds. The compiler rules out races, but not this.

  To mend it, let both take the forks in the same order: see the last lines. }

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

type fork = monitor

var taken: boolean; waiting: queue;

procedure entry pickup;
begin
  if taken then delay(waiting);
  taken := true
end;

procedure entry putdown;
begin
  taken := false;
  continue(waiting)
end;

begin
  taken := false
end;

type philosopher = process(seat: integer; first, second: fork; console: typewriter);
begin
  first.pickup;
  console.say('Philosopher # has one fork$ ', seat);
  wait; { until the clock's next second }
  second.pickup;
  console.say('Philosopher # eats$ ', seat);
  second.putdown;
  first.putdown
end;

var console: typewriter; gold, silver: fork; one, two: philosopher;

begin
  init console, gold, silver;
  init one(1, gold, silver, console);
  init two(2, silver, gold, console)
end.
