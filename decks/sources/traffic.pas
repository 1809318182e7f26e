"One process reads the disk while another writes the tape. The two share an interrupt."

const transfers = 500;

type
  tally = monitor
  var out: typewriter; finished: integer;
    procedure entry add(completed: integer);
    begin
      out.head('COMPLETE: '); out.int(completed);
      finished := finished + 1;
      if finished = 2 then out.finish
    end;
  begin init out; finished := 0 end;

  user = process(device: iodevice; operation: iooperation; result: tally);
  var param: ioparam; block: array [1..256] of integer; i, completed: integer;
  begin
    completed := 0;
    for i := 1 to transfers do begin
      param.operation := operation; param.arg := i;
      io(block, param, device);
      if param.status = complete then completed := completed + 1
    end;
    result.add(completed)
  end;

var result: tally; reader, writer: user;
begin init result, reader(diskdevice, input, result), writer(tapedevice, output, result) end.
