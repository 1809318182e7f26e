{ TWICE(n) types 2n, for n up to 4. }
begin
  display('=');
  display(chr(ord('0') + 2 * param[2].int));
  display(nl);
  param[1].bool := param[2].int > 0
end.
