{ CARDS: a text from the card reader, a line from each card, without its trailing blanks.
  A deck ends at a card that holds only a number sign, or when the hopper is empty. }

const me = 'CARDS       '; cardlength = 80;

var card: line; i: integer;

{$include ../library/driver.pas}

function width: integer;
var last: integer;
begin
  last := cardlength;
  while (last > 1) and (card[last] = ' ') do last := last - 1;
  if card[last] = ' ' then width := 0 else width := last
end;

function endsdeck: boolean;
begin
  if card[1] = '#' then endsdeck := width = 1 else endsdeck := false
end;

begin
  begindriver(true, false);
  if ok then
  begin
    readline(card);
    if card[cardlength + 1] = em then
      complain('the hopper is empty; on the host, --cards FILE fills it$', me)
  end;
  if ok then
  begin
    while not endsdeck do
    begin
      for i := 1 to width do write(card[i]);
      write(nl);
      readline(card)
    end;
    write(em)
  end
end.
