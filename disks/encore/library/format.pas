{ format.pas: how files lie on the disk. docs/disks.md has the whole format. }

const
  systempage = 24;   { where the system that is booted begins }
  guestpage = 88;    { and the one that START loaded last }
  systemlength = 64; { the pages that each may take }
  freelistpage = 152;
  catalogmap = 154;
  diskpages = 4800;
  maplength = 255;
  slotsperpage = 16;
  noname = '            ';

type
  { A file is a page that lists its other pages. }
  pagemap = record count: integer; pages: array [1..maplength] of integer end;

  { The catalog is a hash table. A name lies in its home slot or in a later one, and each slot
    counts the names whose home it is, so a search knows when to give up. }
  catalogslot = record name: identifier; attributes: fileattr; home, namesakes: integer end;
  catalogpage = array [1..slotsperpage] of catalogslot;

  { Code begins with its lengths, in bytes. }
  codeheader = record total, instructions: integer; rest: array [1..254] of integer end;
