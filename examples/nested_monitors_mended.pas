{ The outer monitor is left before the call that may wait. }

{$include buffer}

type postoffice = monitor
  var visits: integer;
  procedure entry visit;
  begin visits := visits + 1 end;
begin visits := 0 end;

sender = process (office: postoffice; box: boundedbuffer);
begin office.visit; box.send(1); office.visit; box.send(2) end;

receiver = process (office: postoffice; box: boundedbuffer);
var letter: integer;
begin office.visit; box.receive(letter); office.visit; box.receive(letter) end;

var office: postoffice; box: boundedbuffer; s: sender; r: receiver;
begin init office, box(2), s(office, box), r(office, box) end.
