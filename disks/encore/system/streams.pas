{ streams.pas: the two ends of a channel, which turn its pages into characters and back. }

type instream = class(link: channel);

var
  entry attached: boolean;
  name: argtype;
  unrequested: boolean;
  text: page;
  taken: integer;
  ended: boolean; { text is the last page }

procedure startdriver;
begin
  if unrequested then link.request(name);
  unrequested := false
end;

procedure fetch;
begin
  startdriver;
  link.receive(text, ended);
  taken := 0
end;

procedure rewind;
begin
  attached := true;
  taken := pagelength;
  ended := false
end;

{ For a job. The driver starts at the first read, so it takes no card or line that is not wanted. }
procedure entry open(source: argtype);
begin
  rewind;
  name := source;
  unrequested := true
end;

{ For an output driver. }
procedure entry attach;
begin
  rewind
end;

{ After the em, any pages that are left are passed over, and every read gives em again. }
procedure entry read(var c: char);
begin
  if (taken = pagelength) and not ended then fetch;
  if taken = pagelength then c := em
  else
  begin
    taken := taken + 1;
    c := text[taken];
    if c = em then
    begin
      while not ended do fetch;
      taken := pagelength
    end
  end
end;

procedure entry readpage(var data: page; var last: boolean);
begin
  fetch;
  data := text;
  last := ended;
  taken := pagelength
end;

{ Tells the driver if the job has stopped short of the end. }
procedure entry finish;
begin
  startdriver;
  if not ended then link.abandon;
  ended := true;
  taken := pagelength
end;

procedure entry detach;
begin
  attached := false
end;

begin
  attached := false;
  unrequested := false
end;

type outstream = class(link: channel);

var
  entry attached: boolean;
  text: page;
  count: integer;
  ended: boolean; { the last page has gone }

procedure send(data: page; last: boolean);
begin
  if not ended then link.send(data, last);
  ended := ended or last
end;

procedure append(c: char);
begin
  count := count + 1;
  text[count] := c;
  if (count = pagelength) or (c = em) then
  begin
    send(text, false);
    count := 0
  end;
  if c = em then
  begin
    text[1] := em;
    send(text, true)
  end
end;

procedure entry attach;
begin
  attached := true;
  count := 0;
  ended := false
end;

procedure entry write(c: char);
begin
  append(c)
end;

procedure entry writepage(data: page; last: boolean);
begin
  send(data, last)
end;

{ Ends the text, if the program has not. }
procedure entry finish;
begin
  append(em)
end;

procedure entry detach;
begin
  attached := false
end;

begin
  attached := false
end;
