{ A check that stops the program when it fails. ti980 reports the line of the call.

      var check: checker;
      check.that(balance >= 0)

  A checker has no variables, so it needs no INIT. }

type checker = class

{ The failure is a range error, which ti980 knows from others by these bounds. }
procedure entry that(condition: boolean);
var failed: array [32767..32767] of boolean;
begin
  if not condition then failed[0] := true
end;

begin end;
