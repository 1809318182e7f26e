{ One entry both checks and acts, so nothing can come between. }

{$include check}

type boxoffice = monitor
  var seats: integer; check: checker;
  procedure entry sellifopen;
  begin
    if seats > 0 then seats := seats - 1;
    check.that(seats >= 0)
  end;
begin seats := 2 end;

buyer = process (office: boxoffice);
begin
  office.sellifopen
end;

var office: boxoffice; b: array [1..3] of buyer; i: integer;
begin
  init office;
  for i := 1 to 3 do init b[i](office)
end.
