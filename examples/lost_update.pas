{ A lost update: the balance is read in one monitor call, and written in another. }

{$include check}

const rounds = 3;

type account = monitor
  var balance, done: integer; check: checker;
  function entry get: integer;
  begin get := balance end;
  procedure entry put(amount: integer);
  begin balance := amount end;
  procedure entry audit;
  begin
    done := done + 1;
    if done = 2 then check.that(balance = 2 * rounds)
  end;
begin balance := 0; done := 0 end;

teller = process (bank: account);
var i, seen: integer;
begin
  for i := 1 to rounds do
  begin
    seen := bank.get;
    bank.put(seen + 1)
  end;
  bank.audit
end;

var bank: account; ann, bob: teller;
begin init bank, ann(bank), bob(bank) end.
