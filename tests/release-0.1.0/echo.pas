type ioparam = record operation, status, arg: integer end;
var param: ioparam; c: char;
begin
  cycle
    param.operation := 0; io(c, param, 0);
    c := succ(c);
    param.operation := 1; io(c, param, 0)
  end
end.
