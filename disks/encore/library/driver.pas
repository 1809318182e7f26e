{ driver.pas: what every driver needs. A driver that fails just ends: the system closes its
  stream. }

{$include manners.pas}

procedure begindriver(reads, writes: boolean);
begin
  setok(true);
  if task = jobtask then complain('this is a driver, not a command; HELP(%) explains it$ ', me)
  else if (task = inputtask) and not reads then complain('it cannot be a source$', me)
  else if (task = outputtask) and not writes then complain('it cannot be a destination$ ', me)
end;
