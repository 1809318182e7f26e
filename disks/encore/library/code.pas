{ code.pas: any file can be labelled as code, so it is looked at before it is run. }

function iscode(first: univ codeheader; pages: integer): boolean;
const headerbytes = 8;
begin
  iscode := false;
  with first do
    if (total > headerbytes) and (instructions > 0) then
      iscode := (instructions <= total - headerbytes) and ((total - 1) div pagelength < pages)
end;
