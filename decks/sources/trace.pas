"For the instruction trace: a process with a parameter, a monitor, and a stack too deep to show."

type
  cell = monitor
  var value: integer;
    procedure entry store(n: integer);
    var spare: array [1..14] of integer;
    begin value := n end;
  begin end;

  child = process(target: cell; n: integer);
  begin target.store(n - 50) end;

var shared: cell; worker: child;
begin init shared, worker(shared, 8) end.
