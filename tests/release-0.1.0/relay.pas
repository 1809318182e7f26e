{ Writes the disk and the tape, passes three numbers between two processes, a second apart, and
  then reads both media and a card. A snapshot taken half way must bring all of that back. }

type
  iodevice = (typedevice, diskdevice, tapedevice, printdevice, carddevice);
  iooperation = (input, output, move, control);
  ioparam = record operation: iooperation; status, arg: integer end;
  word = array [1..4] of char;
  page = record title: word; rest: array [1..508] of char end;

type console = monitor
procedure entry say(text: word);
var request: ioparam; c: char; i: integer;
begin
  request.operation := output;
  for i := 1 to 5 do
  begin
    if i = 5 then c := '(:10:)' else c := text[i];
    io(c, request, typedevice)
  end
end;
begin
end;

type slot = monitor
var item: integer; receiver: queue;
procedure entry put(value: integer);
begin
  item := value;
  continue(receiver)
end;
procedure entry take(var value: integer);
begin
  if item = 0 then delay(receiver);
  value := item;
  item := 0
end;
begin
  item := 0
end;

type producer = process(box: slot);
var n: integer;
begin
  for n := 1 to 3 do
  begin
    wait;
    box.put(n)
  end
end;

type consumer = process(box: slot; paper: console);
var block: page; text: word; got, total: integer;

procedure transfer(device: iodevice; operation: iooperation; arg: integer);
var request: ioparam;
begin
  request.operation := operation;
  request.arg := arg;
  io(block, request, device)
end;

begin
  block.title := 'DISK';
  transfer(diskdevice, output, 100);
  block.title := 'TAPE';
  transfer(tapedevice, output, 0);
  text := 'SUM0';
  total := 0;
  repeat
    box.take(got);
    total := total + got;
    text[4] := chr(ord('0') + total);
    paper.say(text)
  until got = 3;
  transfer(diskdevice, input, 100);
  paper.say(block.title);
  transfer(tapedevice, move, 1);
  transfer(tapedevice, input, 0);
  paper.say(block.title);
  transfer(carddevice, input, 0);
  paper.say(block.title)
end;

var paper: console; box: slot; first: producer; second: consumer;

begin
  init paper, box, first(box), second(box, paper)
end.
