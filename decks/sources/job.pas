"The sequential program that programs.pas runs, once for each of its tasks."

type heading = array [1..40] of char;
procedure head(text: heading);
procedure int(n: integer);
function heaptop: integer;
procedure release(top: integer);
procedure stopme(result: integer);
program job(task: integer; var answer: integer);

type
  link = @node;
  node = record value: integer; next: link end;
  kind = 0..15;
  shape = record
    size: integer;
    case tag: kind of
      0: (a, b: integer);
      1, 15: (c, d: integer; e: link)
  end;

var first, p: link; plain: @integer; s: shape; i, mark: integer;
  spare: array [1..200] of integer;

function factorial(n: integer): integer;
begin if n = 0 then factorial := 1 else factorial := n * factorial(n - 1) end;

procedure soil;
var words: array [1..4] of integer; i: integer;
begin for i := 1 to 4 do words[i] := -1 end;

procedure fresh;
var left, right: link;
begin if (left = nil) & (right = nil) then int(1) else int(0) end;

procedure descend;
begin answer := answer + 1; descend end;

procedure heap;
begin
  mark := heaptop;
  for i := 1 to 3 do begin new(p); p@.value := i * i; p@.next := first; first := p end;
  head('LIST: ');
  while p <> nil do begin int(p@.value); p := p@.next end;
  head('HEAP GROWS BY:'); int(heaptop - mark);
  new(plain); plain@ := 55; int(heaptop - mark); int(plain@);
  release(mark);
  head('RELEASED: '); int(heaptop - mark);
  new(p); new(p);
  head('NEW CLEARS A NODE:'); int(p@.value);
  if p@.next = nil then int(1) else int(0);
  head('AND NOT THE NEXT: '); int(first@.value)
end;

procedure variants;
begin
  s.size := 9; s.tag := 0; s.a := 1; s.b := 2;
  head('VARIANT:'); int(s.a); int(s.b);
  s.tag := 15;
  head('A NEW TAG CLEARS IT:'); int(s.size); int(s.tag); int(s.c); int(s.d)
end;

begin
  answer := task * 11;
  case task of
    1: begin
         heap; variants;
         head('POINTERS START AS NIL:'); soil; fresh;
         head('RECURSION:'); int(factorial(7));
         head('IN A JOB: '); int(attribute(10))
       end;
    2: i := factorial(8);
    3: i := first@.value;
    4: i := ord(chr(task * 32));
    5: begin s.tag := 1; i := s.a end;
    6: begin i := 16; s.tag := i; i := s.a end;
    7: repeat new(plain); answer := answer + 1 until false;
    8: repeat new(p); answer := answer + 1 until false;
    9: descend;
    10: begin stopme(77); repeat until false end;
    11: stopme(88);
    12: repeat until false
  end
end.
