{ Two tellers read the balance in one monitor call and write it in another. }
{$include check}

type account = monitor
var balance, finished: integer; check: checker;

function entry get: integer;
begin get := balance end;

procedure entry put(amount: integer);
begin
  balance := amount;
  finished := finished + 1;
  check.that(balance = finished)
end;

begin balance := 0; finished := 0 end;

type teller = process(bank: account);
var seen: integer;
begin
  seen := bank.get;
  bank.put(seen + 1)
end;

var bank: account; first, second: teller;
begin init bank, first(bank), second(bank) end.
