"A system that another starts, and that answers the bell key itself."

type ioparam = record operation, status, arg: integer end;
var param: ioparam; c: char;

begin
  cycle
    param.operation := 1;
    c := 'L'; io(c, param, 0);
    c := '(:10:)'; io(c, param, 0);
    param.operation := 3; io(c, param, 0)
  end
end.
