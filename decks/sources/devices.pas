"One key chooses a series of IO calls. Each is typed with its status and what it has read."

const writeeof = 0; rewind = 1; upspace = 2; backspace = 3; unload = 4;
  ff = '(:12:)'; cr = '(:13:)';

var
  out: typewriter; device: iodevice; param: ioparam; i: integer;
  buffer: record block: array [1..256] of integer; fence: integer end;
  line: array [1..134] of char; c: char;

procedure status(title: heading);
begin
  with out do begin
    head(title);
    case param.status of
      complete: word('COMPLETE. ');
      intervention: word('INTERVENTION. ');
      transmission: word('TRANSMISSION. ');
      failure: word('FAILURE.');
      endfile: word('ENDFILE.');
      endmedium: word('ENDMEDIUM.');
      startmedium: word('STARTMEDIUM.')
    end
  end
end;

procedure prepare(operation: iooperation; arg: integer);
begin param.operation := operation; param.arg := arg; param.status := endmedium end;

procedure try(title: heading; operation: iooperation; arg: integer);
begin prepare(operation, arg); io(buffer, param, device); status(title) end;

procedure fill(first: integer);
var i: integer;
begin for i := 1 to 256 do buffer.block[i] := first + i - 1 end;

procedure write(title: heading; arg, first: integer);
begin fill(first); try(title, output, arg) end;

procedure read(title: heading; arg: integer);
begin
  fill(-256); try(title, input, arg);
  out.int(buffer.block[1]); out.int(buffer.block[256]);
  if buffer.fence <> 0 then out.word('OVERRUN.')
end;

procedure print(text: heading; last: char);
var i: integer;
begin
  i := 1;
  while text[i] <> ':' do begin line[i] := text[i]; i := i + 1 end;
  line[i] := last; line[i + 1] := '?';
  prepare(output, 0); io(line, param, printdevice); status(text)
end;

procedure card;
var i: integer;
begin
  for i := 1 to 82 do line[i] := '~';
  prepare(input, 0); io(line, param, carddevice); status('CARD: ');
  out.letter(' ');
  if param.status = complete then for i := 1 to 81 do out.letter(line[i])
  else out.letter(line[1])
end;

procedure disk;
begin
  write('WRITE 2000: ', 2000, 100); write('WRITE 4799: ', 4799, 500);
  read('READ 2000:', 2000); read('READ 4799:', 4799); try('MOVE: ', move, 0)
end;

procedure tape;
begin
  try('REWIND: ', move, rewind); try('BACKSPACE AT THE START: ', move, backspace);
  write('WRITE:', 0, 100); write('WRITE:', 0, 200); try('WRITE A MARK: ', move, writeeof);
  write('WRITE:', 0, 300); try('BACKSPACE:', move, backspace);
  try('BACKSPACE OVER THE MARK:', move, backspace); try('REWIND: ', move, rewind);
  read('READ: ', 0); try('BACKSPACE TO THE START: ', move, backspace);
  try('UPSPACE:', move, upspace); read('READ: ', 0); read('READ THE MARK:', 0);
  try('BACKSPACE OVER THE MARK:', move, backspace); try('UPSPACE OVER THE MARK:', move, upspace);
  read('READ: ', 0); read('READ BLANK TAPE:', 0); try('UPSPACE ON BLANK TAPE:', move, upspace);
  try('CONTROL:', control, 0)
end;

procedure shorttape;
begin
  write('WRITE:', 0, 100); try('WRITE A MARK: ', move, writeeof);
  try('REWIND: ', move, rewind); read('READ: ', 0); read('READ: ', 0)
end;

procedure printer;
begin
  print('A LINE: ', nl); print('ODD:', nl); print('UNDER IT: ', cr); print('A PAGE: ', ff);
  print(': ', nl); try('INPUT:', input, 0); try('MOVE: ', move, 0)
end;

procedure console;
begin
  out.head('KEYS: ');
  for i := 1 to 4 do begin c := out.key; out.int(c) end;
  try('MOVE: ', move, 0)
end;

begin
  init out;
  case out.key of
    'D': begin device := diskdevice; disk end;
    'E': begin device := diskdevice; read('READ 4872:', 4872); write('WRITE 4872: ', 4872, 0) end;
    'F': begin device := diskdevice; read('READ 4800:', 4800) end;
    'T': begin device := tapedevice; tape end;
    'S': begin device := tapedevice; shorttape end;
    'U': begin
           device := tapedevice; write('WRITE:', 0, 100); try('UNLOAD: ', move, unload);
           read('READ: ', 0); try('MOVE 5: ', move, 5)
         end;
    'R': begin
           prepare(output, 0); i := 0;
           repeat io(buffer, param, tapedevice); i := i + 1 until param.status <> complete;
           status('WRITE:'); out.int(i)
         end;
    'P': begin device := printdevice; printer end;
    'L': begin
           for i := 1 to 134 do line[i] := chr(ord('0') + i mod 10);
           prepare(output, 0); io(line, param, printdevice); status('NO END: ')
         end;
    'C': begin
           device := carddevice; try('OUTPUT: ', output, 0);
           repeat card until param.status <> complete
         end;
    'H': begin
           wait; c := chr(realtime); prepare(input, 0);
           for i := 1 to 100 do io(line, param, carddevice);
           status('100 FEEDS:'); out.word('SECONDS.'); out.int(realtime - ord(c))
         end;
    'K': begin device := typedevice; console end;
    'B': begin
           device := typedevice; out.head('RING: '); out.newline; try('BELL: ', control, 0);
           out.newline; wait; wait; out.head('RING AGAIN: '); out.newline; try('BELL: ', control, 0)
         end;
    'N': begin prepare(input, 0); io(buffer, param, 9); status('DEVICE 9: ') end
  end;
  out.finish
end.
