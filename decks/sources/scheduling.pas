"For the queue trace: two processes compute, while two others meet at a gate and in a queue."

type
  meeting = monitor
  var early: queue;
    procedure entry linger;
    begin wait end;
    procedure entry meet;
    begin if empty(early) then delay(early) else continue(early) end;
  begin end;

  spinner = process begin cycle end end;

  visitor = process(place: meeting);
  begin place.linger; place.meet; wait end;

var place: meeting; first, second: visitor; busy: spinner;
begin
  init place, first(place), second(place), busy;
  cycle end
end.
