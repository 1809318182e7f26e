{ The dining philosophers. Five sit round a table with a fork between each two, and eating takes
  both forks. Here a monitor hands out the two together or not at all, so nobody ever holds one
  fork while waiting for the other. deadlock.pas shows what happens otherwise. }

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

const seats = 5; meals = 2;

type table = monitor

var
  eating: array [1..seats] of boolean;
  hungry: array [1..seats] of queue;
  seat: integer;

function left(seat: integer): integer;
begin
  left := (seat + seats - 2) mod seats + 1
end;

function right(seat: integer): integer;
begin
  right := seat mod seats + 1
end;

function forksfree(seat: integer): boolean;
begin
  forksfree := not eating[left(seat)] and not eating[right(seat)]
end;

{ A waiting philosopher who could eat now, or else any whose queue is empty. }
function nexttoeat(caller: integer): integer;
var seat: integer;
begin
  nexttoeat := caller;
  for seat := 1 to seats do
    if not empty(hungry[seat]) and forksfree(seat) then nexttoeat := seat
end;

{ Continue wakes one process and leaves the monitor. Two neighbours may be able to eat after a
  meal, so whoever is woken wakes the next. }
procedure entry pickup(seat: integer);
begin
  if not forksfree(seat) then delay(hungry[seat]);
  eating[seat] := true;
  continue(hungry[nexttoeat(seat)])
end;

procedure entry putdown(seat: integer);
begin
  eating[seat] := false;
  continue(hungry[nexttoeat(seat)])
end;

begin
  for seat := 1 to seats do eating[seat] := false
end;

type philosopher = process(seat: integer; forks: table; console: typewriter);
var meal: integer;
begin
  for meal := 1 to meals do
  begin
    forks.pickup(seat);
    console.say('Philosopher # eats$ ', seat);
    wait; { until the clock's next second }
    console.say('Philosopher # thinks$ ', seat);
    forks.putdown(seat);
    wait
  end
end;

var
  console: typewriter;
  forks: table;
  diners: array [1..seats] of philosopher;
  seat: integer;

begin
  init console, forks;
  for seat := 1 to seats do init diners[seat](seat, forks, console)
end.
