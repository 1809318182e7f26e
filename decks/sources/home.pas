"The disk's own system. It reads as many cards as a key says, and starts the system that another
 key names: 1 or 2 for a sector with code, 3 for one without."

var out: typewriter; param: ioparam; card: array [1..80] of char; i: integer;

begin
  init out;
  out.head('HOME: ');
  param.operation := input;
  for i := 1 to ord(out.key) - ord('0') do io(card, param, carddevice);
  param.operation := control;
  param.arg := 1000 * (ord(out.key) - ord('0'));
  out.newline;
  io(card, param, diskdevice)
end.
