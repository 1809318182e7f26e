{ freeformat.pas: the free list, which is two pages of sets. The first page also says which free
  page is the lowest, and how many there are. }

const setpages = 120; setsperpage = 31;

type
  pageset = set of 0..119;
  freepage = record
    sets: array [1..setsperpage] of pageset;
    lowest, count: integer;
    unused: array [1..6] of integer
  end;
