{ MOVE(n): winds the tape to the start of its nth file. }

const me = 'MOVE        ';

var wanted, reached: integer; status: ioresult;

{$include ../library/command.pas}
{$include ../library/tape.pas}

begin
  begincommand;
  getnumber(2, wanted);
  if (wanted < 1) or given(3) then misuse;
  if ok then movetape(rewind, status);
  reached := 1;
  while ok and (reached < wanted) do
  begin
    movetape(upspace, status);
    if status = endfile then reached := reached + 1
  end
end.
