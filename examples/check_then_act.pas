{ Check, then act: the last seat may go between the question and the sale. }

{$include check}

type boxoffice = monitor
  var seats: integer; check: checker;
  function entry isopen: boolean;
  begin isopen := seats > 0 end;
  procedure entry sell;
  begin seats := seats - 1; check.that(seats >= 0) end;
begin seats := 2 end;

buyer = process (office: boxoffice);
begin
  if office.isopen then office.sell
end;

var office: boxoffice; b: array [1..3] of buyer; i: integer;
begin
  init office;
  for i := 1 to 3 do init b[i](office)
end.
