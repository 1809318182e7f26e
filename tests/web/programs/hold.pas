{ It comes to rest with one process in each place: delayed, inside, at the gate, and ended. }
type request = record operation, status, argument: integer end;

type office = monitor
var bench: queue;

procedure entry sit;
begin delay(bench) end;

procedure entry listen;
var key: char; asked: request;
begin asked.operation := 0; io(key, asked, 0) end;

begin end;

type sitter = process(place: office);
begin place.sit end;

type listener = process(place: office);
begin wait; place.listen end;

type latecomer = process(place: office);
begin wait; wait; place.sit end;

var room: office; sam: sitter; lea: listener; tom: latecomer;
begin init room, sam(room), lea(room), tom(room) end.
