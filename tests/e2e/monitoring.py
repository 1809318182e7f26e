"""What the monitor's tests share."""
import re
import shutil

from harness import ROOT, Case

PROMPT = "(ti980) "

# It uses every kind of variable, and calls deep enough for a backtrace.
VALUES = """\
type colour = (red, green, blue);
type point = record x, y: integer; shade: colour end;
type counter = class
var total: integer;
function factorial(n: integer): integer;
begin
  factorial := 1
end;
procedure entry add(amount: integer);
var doubled: integer;
begin
  doubled := amount * 2;
  total := total + doubled * factorial(amount);
  doubled := 0;
end;
begin
  total := 0;
end;
var tally: counter; points: array [1..3] of point; shades: set of colour;
  half: real; name: array [1..4] of char; i: integer; done: boolean;
begin
  init tally;
  shades := [red, blue];
  half := 1.0 / 2.0;
  name := 'SOLO';
  for i := 1 to 3 do
  begin
    points[i].x := i * 10;
    points[i].y := -i;
    points[i].shade := green;
    tally.add(i);
  end;
  done := true;
end.
"""


def plain(text):
    return re.sub(r"\x1b\[[0-9;?]*[A-Za-z]", "", text).replace("\r", "")


def rows(text, level):
    """The rows of one level in the stops that a text shows, without the level's name."""
    return [" ".join(row.split()) for row in re.findall(rf"^{level} +(.*)$", text, re.M)]


def lines_stopped_at(text):
    return [int(re.match(r"\S+:(\d+)", row)[1]) for row in rows(text, "pascal")]


class MonitorCase(Case):
    def example(self, name):
        """The tests' own copy of an example, if they depend on its details."""
        own = ROOT / "tests/programs" / name
        shutil.copy(own if own.exists() else ROOT / "disks/examples" / name, self.folder)
        return name

    def line_of(self, name, text):
        lines = (self.folder / name).read_text().splitlines()
        return next(number for number, line in enumerate(lines, 1) if text in line)

    def script(self, commands, *arguments, **options):
        """Run commands, given with ; between them, and return the result."""
        self.write("commands", commands.replace("; ", "\n") + "\n")
        return self.ti980(*arguments, "--script", "commands", **options)

    def on_values(self, commands, **options):
        self.write("values.pas", VALUES)
        return self.script(commands, "run", "values.pas", **options)

    def on_buffer(self, commands, **options):
        return self.script(commands, "run", self.example("buffer.pas"), **options)

    def encore_image(self, name="work.dsk"):
        self.ti980("disk", "new", name)
        return self.folder / name
