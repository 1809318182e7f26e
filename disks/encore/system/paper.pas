{ paper.pas: the card reader and the line printer. Neither is touched until a program asks. }

type paperdevices = monitor(screen: console);

const cardlength = 80;

{ An empty hopper reads as the card that ends a deck, with an em after its last column. }
procedure entry readcard(var text: line);
var request: ioparam; i: integer;
begin
  request.operation := input;
  io(text, request, carddevice);
  text[cardlength + 1] := nl;
  if request.status <> complete then
  begin
    text[1] := '#';
    for i := 2 to cardlength do text[i] := ' ';
    text[cardlength + 1] := em
  end
end;

procedure entry print(text: line);
var request: ioparam; copy: line;
begin
  copy := text;
  request.operation := output;
  io(copy, request, printdevice);
  if request.status <> complete then
  begin
    screen.warn('The printer is not ready.$');
    stop(attribute(myindex), callerror)
  end
end;

begin
end;
