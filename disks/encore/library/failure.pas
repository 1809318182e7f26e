{ failure.pas: the report on a program that did not reach its end. It needs messages.pas. }

procedure sayfailure(name: identifier; where: integer; cause: progresult);
begin
  sayabout('% failed$ ', name);
  if where > 0 then
  begin
    say(' at line $');
    saynumber(where)
  end;
  say(': $ ');
  case cause of
    overflow: say('overflow error$ ');
    pointererror: say('pointer error$');
    rangeerror: say('range error$');
    varianterror: say('variant error$');
    heaplimit: say('heap limit$ ');
    stacklimit: say('stack limit$');
    codelimit: say('its code is too long$ ');
    timelimit: say('time limit$ ');
    callerror: if where > 0 then say('device error$ ') else say('it is not sequential code$')
  end;
  display(nl)
end;
