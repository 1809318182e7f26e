{ interface.pas: the types that Encore shares with the kernel and with its programs.
  Their layout and the order of their values are fixed; the programs' prefix has the same. }

const
  nl = '(:10:)'; em = '(:25:)';
  idlength = 12; linelength = 132; pagelength = 512; maxarg = 10;

type
  identifier = array [1..idlength] of char;
  line = array [1..linelength] of char;
  page = array [1..pagelength] of char;

  { The kernel's io operation. On the disk, arg is the number of a page. }
  iodevice = (typedevice, diskdevice, tapedevice, printdevice, carddevice);
  iooperation = (input, output, move, control);
  ioresult = (complete, intervention, transmission, failure, endfile, endmedium, startmedium);
  ioparam = record operation: iooperation; status: ioresult; arg: integer end;

  { What the kernel's attribute function tells a process about itself. }
  question = (myindex, myheap, lastline, lastresult);

  taskkind = (inputtask, jobtask, outputtask);
  progresult = (terminated, overflow, pointererror, rangeerror, varianterror,
                heaplimit, stacklimit, codelimit, timelimit, callerror);

  filekind = (vacant, scratch, ascii, seqcode, concode);
  fileattr = record
    kind: filekind; addr: integer; protected: boolean; notused: array [1..5] of integer
  end;

  { A program sees an argument as a variant record. Concurrent Pascal has none, so here every
    value is twelve characters, and a boolean is a word of 0 or 1 in the first two. }
  argtag = (niltype, booltype, inttype, idtype, ptrtype);
  argtype = record tag: argtag; value: identifier end;
  arglist = array [1..maxarg] of argtype;
  argseq = (inp, out);

const
  no = '(:0:)(:0:)          ';
  yes = '(:1:)(:0:)          ';
