"""Small concurrent systems and disks for tests that need no originals."""
from harness import ROOT

PRELUDE = (ROOT / "tests/programs/typewriter.pas").read_text()

# Reads a line at a time, rings the bell as SOLO does, and answers with the line's length.
COUNTER = """var t: typewriter; c: char; n: integer;
begin
  init t;
  cycle
    t.write('(:7:)'); t.write('(:0:)'); n := 0; t.read(c);
    while c <> nl do begin n := n + 1; t.read(c) end;
    t.number(n)
  end
end.
"""

# Types the clock's reading each second.
CLOCK = "var t: typewriter; begin init t; cycle wait; t.number(realtime) end end.\n"


def compile_system(case, body, name="system"):
    case.write(name + ".pas", PRELUDE + body)
    case.ti980("compile", name + ".pas", "-o", name + ".code")
    return case.folder / (name + ".code")


def new_disk(case, name="work.dsk"):
    case.ti980("disk", "new", name)
    return case.folder / name
