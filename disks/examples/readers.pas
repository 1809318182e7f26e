{ Readers and writers, as Hoare solved it. Any number may read at once, but a writer works alone.
  A waiting writer holds back new readers, and waiting readers go before the next writer, so
  nobody starves. }

{$include console}
{$include fifo}
{$include check}

const rounds = 2;

type guard = monitor

var
  reading: integer; writing: boolean;
  readers, writers: queues;
  readerline, writerline: fifo;
  check: checker;

{ Continue wakes one process, so each reader that comes in lets in the next. }
procedure entry startread;
begin
  if writing or not writerline.empty then delay(readers[readerline.arrival]);
  check.that(not writing);
  reading := reading + 1;
  continue(readers[readerline.departure])
end;

procedure entry endread;
begin
  reading := reading - 1;
  if reading = 0 then continue(writers[writerline.departure])
end;

procedure entry startwrite;
begin
  if writing or (reading > 0) then delay(writers[writerline.arrival]);
  check.that(not writing and (reading = 0));
  writing := true
end;

procedure entry endwrite;
begin
  writing := false;
  if readerline.empty
    then continue(writers[writerline.departure])
    else continue(readers[readerline.departure])
end;

begin
  reading := 0;
  writing := false;
  init readerline, writerline
end;

type reader = process(id: integer; book: guard; out: console);
var round: integer;
begin
  for round := 1 to rounds do
  begin
    book.startread;
    out.say1('Reader # starts$', id);
    wait; { until the clock's next second }
    out.say1('Reader # stops$ ', id);
    book.endread
  end
end;

type writer = process(id: integer; book: guard; out: console);
var round: integer;
begin
  for round := 1 to rounds do
  begin
    book.startwrite;
    out.say1('Writer # starts$', id);
    wait;
    out.say1('Writer # stops$ ', id);
    book.endwrite
  end
end;

var
  out: console;
  book: guard;
  r: array [1..3] of reader;
  w: array [1..2] of writer;
  i: integer;

begin
  init out, book;
  for i := 1 to 3 do init r[i](i, book, out);
  for i := 1 to 2 do init w[i](i, book, out)
end.
