"A process loads job.pas from the disk and runs it: to its end, into every error, and into STOP."

const heapindex = 1; lineindex = 2; resultindex = 3; injob = 10; firstsector = 1000; pages = 6;
  pointererror = 2;

type
  page = array [1..512] of char;
  store = array [1..pages] of page;

  alarm = monitor
  var sleeper: queue; victim: integer;
    procedure entry await(var who: integer);
    begin
      if victim = 0 then delay(sleeper);
      who := victim
    end;
    procedure entry ring;
    begin victim := attribute(0); continue(sleeper) end;
  begin victim := 0 end;

  watchdog = process(bell: alarm);
  var who: integer;
  begin bell.await(who); wait; wait; stop(who, 99) end;

  runner = process(bell: alarm); +3000
  var out: typewriter; code: store; param: ioparam; task, answer, bottom, top: integer;

    program job(task: integer; var answer: integer; code: store);
    entry head, int, heaptop, release, stopme;

    procedure entry head(text: heading);
    begin out.head(text) end;

    procedure entry int(n: integer);
    begin out.int(n) end;

    function entry heaptop: integer;
    begin heaptop := attribute(heapindex) + attribute(injob) end;

    procedure entry release(top: integer);
    begin setheap(top) end;

    procedure entry stopme(result: integer);
    begin
      stop(attribute(0), result);
      if result > 0 then out.head('THE SYSTEM GOES ON: ')
    end;

    procedure run(title: heading);
    begin
      task := task + 1;
      start; job(task, answer, code); setheap(bottom);
      with out do begin
        head(title); word('RESULT. '); int(attribute(resultindex));
        word('LINE. '); int(attribute(lineindex)); word('ANSWER. '); int(answer)
      end
    end;

  begin
    init out;
    for task := 1 to pages do begin
      param.operation := input; param.arg := firstsector + task - 1;
      io(code[task], param, diskdevice)
    end;
    task := 0; bottom := attribute(heapindex);
    run('TERMINATED: '); run('OVERFLOW: '); run('POINTER:'); run('RANGE:');
    run('VARIANT:'); run('TAG TOO LARGE:'); run('HEAP: '); run('HEAP, CLEARED:'); run('STACK:');
    run('STOPPED IN A LOOP:'); run('STOPPED AT ITS END: ');
    bell.ring; run('STOPPED BY ANOTHER: ');
    task := 3; run('STARTED AGAIN:');
    top := bottom;
    repeat
      top := top + 100; setheap(top); job(3, answer, code)
    until attribute(resultindex) <> pointererror;
    run('NO ROOM TO START: ');
    out.finish
  end;

var bell: alarm; dog: watchdog; worker: runner;
begin init bell, dog(bell), worker(bell) end.
