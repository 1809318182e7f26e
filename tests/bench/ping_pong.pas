" Two processes hand numbers over through a buffer of one, so each call switches process. "
type mailbox = monitor
  var item: integer; full: boolean; sender, receiver: queue;

  procedure entry put(n: integer);
  begin if full then delay(sender); item := n; full := true; continue(receiver) end;

  procedure entry get(var n: integer);
  begin if not full then delay(receiver); n := item; full := false; continue(sender) end;
begin full := false end;

type echo = process(ping, pong: mailbox);
  var n: integer;
begin cycle ping.get(n); pong.put(n + 1) end end;

var t: typewriter; c: char; ping, pong: mailbox; partner: echo; round, i, n: integer;
begin
  init t, ping, pong, partner(ping, pong); t.write('(:7:)'); t.read(c);
  for round := 1 to 4 do
  begin
    n := 0;
    for i := 1 to 20000 do begin ping.put(n); pong.get(n) end
  end;
  t.number(n); t.write('(:7:)'); t.read(c)
end.
