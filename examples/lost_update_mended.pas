{ The balance is read and written in one monitor call. }

{$include check}

const rounds = 3;

type account = monitor
  var balance, done: integer; check: checker;
  procedure entry deposit(amount: integer);
  begin balance := balance + amount end;
  procedure entry audit;
  begin
    done := done + 1;
    if done = 2 then check.that(balance = 2 * rounds)
  end;
begin balance := 0; done := 0 end;

teller = process (bank: account);
var i: integer;
begin
  for i := 1 to rounds do bank.deposit(1);
  bank.audit
end;

var bank: account; ann, bob: teller;
begin init bank, ann(bank), bob(bank) end.
