{ Nested monitors: a DELAY in the inner one leaves the outer one closed. }

{$include buffer}

type postoffice = monitor
  var box: boundedbuffer; visits: integer;
  procedure entry post(letter: integer);
  begin visits := visits + 1; box.send(letter) end;
  procedure entry collect(var letter: integer);
  begin visits := visits + 1; box.receive(letter) end;
begin visits := 0; init box(2) end;

sender = process (office: postoffice);
begin office.post(1); office.post(2) end;

receiver = process (office: postoffice);
var letter: integer;
begin office.collect(letter); office.collect(letter) end;

var office: postoffice; s: sender; r: receiver;
begin init office, s(office), r(office) end.
