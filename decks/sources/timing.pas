"What a process is charged, and what that does to its priority."

const seconds = 4; overtime = 9;

type
  hog = monitor
    procedure entry overstay(var state: integer);
    begin
      repeat until attribute(overtime) <> 0;
      state := attribute(8)
    end;
  begin end;

var out: typewriter; inside: hog; state: integer;

procedure report(title: heading);
var values: array [seconds..overtime] of integer; i: integer;
begin
  for i := seconds to overtime do values[i] := attribute(i);
  out.head(title); out.int(realtime);
  for i := seconds to overtime do out.int(values[i]);
  out.newline
end;

begin
  init out, inside;
  report('AT THE START: ');
  report('AFTER OUTPUT: ');
  inside.overstay(state);
  report('AFTER A TICK IN A MONITOR:');
  out.head('PRIORITY THERE: '); out.int(state); out.newline;
  wait;
  report('AFTER WAIT: ');
  out.finish
end.
