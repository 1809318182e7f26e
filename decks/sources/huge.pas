"A system whose initial process does not fit in 16 bits of address, with the interpreter."

type block = array [1..16000] of integer;
var global: block;

procedure deep;
var local: block;
begin end;

begin deep end.
