{ A first sequential program. The compiler supplies the prefix, which declares accept, display
  and the rest; `ti980 compile --show-prefix` prints it. }

var c: char;

{ A string does not know its length, so these end at a dollar sign. }
procedure say(text: line);
var i: integer;
begin
  i := 1;
  while text[i] <> '$' do
  begin
    display(text[i]);
    i := i + 1
  end
end;

begin
  say('What is your name?(:10:)$');
  accept(c);
  say('Hello, $');
  while c <> nl do
  begin
    display(c);
    accept(c)
  end;
  say('!(:10:)$ ');
  param[1].bool := true { tells the caller that all went well }
end.
