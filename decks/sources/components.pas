"Classes, monitors and processes, with parameters and results; DELAY, CONTINUE and the clock."

const index = 0; nesting = 7; priority = 8; injob = 10; maygoon = 11;

type
  account = class(start, step: integer; rate: real);
  var entry total: integer;
    procedure entry add(times: integer);
    begin total := total + times * step end;
    function entry scaled(by: integer): real;
    begin scaled := conv(total * by) * rate end;
    function entry above(level: integer): integer;
    begin above := total - level end;
    function entry unset: integer;
    begin end;
  begin total := start end;

  inner = monitor
    function entry depth: integer;
    begin depth := attribute(nesting) end;
  begin end;

  slot = monitor(nested: inner; bonus: integer);
  var full: boolean; value: integer; sender, receiver: queue; notes: array [1..2] of char;
    procedure entry send(n: integer);
    begin
      if full then delay(sender);
      value := n + bonus; full := true; notes[2] := 'S';
      continue(receiver)
    end;
    procedure entry receive(var n: integer);
    begin
      if not full then delay(receiver);
      n := value; full := false;
      continue(sender)
    end;
    procedure entry probe(var depth, rank: integer; var vacant: boolean; var note: char);
    begin
      depth := nested.depth; rank := attribute(priority); vacant := empty(sender); note := notes[2]
    end;
  begin full := false end;

  producer = process(link: slot; first, count: integer; factor: real);
  var i: integer;
  begin
    for i := first to first + count - 1 do link.send(trunc(conv(i) * factor));
    link.send(attribute(index))
  end;

  consumer = process(link: slot);
  var out: typewriter; book: account; i, n, rank: integer; vacant: boolean; note: char;
  begin
    init out, book(100, 7, 0.5);
    with out do begin
      head('CLASS:'); int(book.total); book.add(3); int(book.total);
      int(1000 + book.above(21)); int(book.unset); bits(book.scaled(2));
      head('HEAD: '); int(attribute(index)); int(attribute(nesting));
      int(attribute(injob)); int(attribute(maygoon));
      wait; wait;
      link.probe(n, rank, vacant, note);
      head('IN TWO MONITORS:'); int(n); int(rank); int(vacant); int(note);
      head('RECEIVED: ');
      for i := 1 to 5 do begin link.receive(n); int(n) end;
      link.probe(n, rank, vacant, note);
      head('NO SENDER WAITS:'); int(vacant);
      wait; n := realtime; wait;
      head('A WAIT TAKES: '); int(realtime - n);
      finish
    end
  end;

var core: inner; link: slot; source: producer; sink: consumer;
begin
  init core, link(core, 1000), sink(link), source(link, 5, 4, 2.5)
end.
