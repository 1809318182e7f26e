{ Cards to printer, through three processes that all work at once:

      reader  -->  buffer  -->  numberer  -->  buffer  -->  writer

  Try: ti980 run pipeline.pas --cards deck.txt --printer listing.txt }

{ What the kernel's io operation needs }

type
  iodevice = (typedevice, diskdevice, tapedevice, printdevice, carddevice);
  iooperation = (input, output, move, control);
  ioresult = (complete, intervention, transmission, failure, endfile, endmedium, startmedium);
  ioparam = record operation: iooperation; status: ioresult; arg: integer end;

const cardlength = 80; margin = 6; nl = '(:10:)';

type
  line = array [1..132] of char;
  item = record text: line; last: boolean end; { the last item has no text }

type buffer = monitor

var content: item; full: boolean; sender, receiver: queue;

procedure entry send(next: item);
begin
  if full then delay(sender);
  content := next;
  full := true;
  continue(receiver)
end;

procedure entry receive(var next: item);
begin
  if not full then delay(receiver);
  next := content;
  full := false;
  continue(sender)
end;

begin
  full := false
end;

{ Reads until the hopper is empty. }
type reader = process(cards: buffer);
var card: item; request: ioparam;
begin
  request.operation := input;
  repeat
    io(card.text, request, carddevice);
    card.last := request.status <> complete;
    cards.send(card)
  until card.last
end;

type numberer = process(cards, lines: buffer);

var card, numbered: item; count: integer;

procedure putnumber;
var column, rest: integer;
begin
  for column := 1 to margin do numbered.text[column] := ' ';
  column := margin - 1;
  rest := count;
  repeat
    numbered.text[column] := chr(ord('0') + rest mod 10);
    rest := rest div 10;
    column := column - 1
  until rest = 0
end;

procedure puttext;
var column, width: integer;
begin
  width := 0;
  for column := 1 to cardlength do
  begin
    numbered.text[margin + column] := card.text[column];
    if card.text[column] <> ' ' then width := column
  end;
  numbered.text[margin + width + 1] := nl
end;

begin
  count := 0;
  repeat
    cards.receive(card);
    count := count + 1;
    putnumber;
    puttext;
    numbered.last := card.last;
    lines.send(numbered)
  until card.last
end;

type writer = process(lines: buffer);
var next: item; request: ioparam;
begin
  request.operation := output;
  lines.receive(next);
  while not next.last do
  begin
    io(next.text, request, printdevice);
    lines.receive(next)
  end
end;

var cards, lines: buffer; first: reader; second: numberer; third: writer;

begin
  init cards, lines, first(cards), second(cards, lines), third(lines)
end.
