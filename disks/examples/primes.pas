{ PRIMES(limit): the sieve of Eratosthenes.

  It writes to its output stream. That is the console when it is run as a command, and a file or
  a device when it is the source of a COPY. }

const largest = 2000; perline = 10;

var
  composite: array [2..largest] of boolean;
  limit, found, n: integer;

procedure writenumber(number, width: integer);
var i: integer;
begin
  if number >= 10 then writenumber(number div 10, width - 1)
  else for i := 2 to width do write(' ');
  write(chr(ord('0') + number mod 10))
end;

procedure strikemultiples(prime: integer);
var factor: integer;
begin
  for factor := prime to limit div prime do composite[factor * prime] := true
end;

begin
  if param[2].tag = inttype then limit := param[2].int else limit := 100;
  { A limit above the largest is a range error: try it, to see how a failure is reported. }
  for n := 2 to limit do composite[n] := false;
  found := 0;
  for n := 2 to limit do
    if not composite[n] then
    begin
      strikemultiples(n);
      writenumber(n, 5);
      found := found + 1;
      if found mod perline = 0 then write(nl)
    end;
  if found mod perline <> 0 then write(nl);
  write(em);
  param[1].bool := true
end.
