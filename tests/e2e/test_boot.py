"""`ti980 boot` and `ti980 asm` in a pipe, with no originals."""
import gzip
import random
import re
import subprocess
import time

from harness import ROOT, TI980, Case, main
from systems import CLOCK, COUNTER, PRELUDE, compile_system, new_disk

COPY_CARDS = """var text: line; param: ioparam;
begin
  cycle
    param.operation := input; io(text, param, carddevice);
    if param.status = 0 then
    begin text[11] := nl; param.operation := output; io(text, param, printdevice) end
  end
end.
"""


class Pipe(Case):
    def boot(self, body, *options, **more):
        return self.ti980("boot", "--system", compile_system(self, body), *options, **more)

    def test_the_transcript_is_all_that_is_written(self):
        done = self.boot(COUNTER, stdin="ab\r\n\nlast")
        self.assertEqual(done.stdout, "SYSTEM READY\nAB\n2\n\n0\nLAST\n4\n")
        self.assertEqual(done.stderr, "")
        self.assertIn("\nab\n", self.boot(COUNTER, "--keep-case", stdin="ab\n").stdout)
        self.assertIn("\nAB\n2\n", self.boot(COUNTER, stdin="ab\n".encode("utf-16")).stdout)

    def test_a_character_that_cannot_be_typed_is_reported_with_its_line(self):
        done = self.boot(COUNTER, stdin="ok\nnaïve\n", status=1)
        self.assertEqual(done.stdout, "SYSTEM READY\nOK\n2\n")
        self.assertIn("standard input:2: SOLO cannot hold the character U+00EF", done.stderr)

    def test_input_is_read_only_as_the_guest_asks(self):
        command = [TI980, "boot", "--system", compile_system(self, COUNTER)]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True,
                              env=self.env) as process:
            self.assertEqual(process.stdout.readline(), "SYSTEM READY\n")
            print("ABC", file=process.stdin, flush=True)
            self.assertEqual([process.stdout.readline() for _ in range(2)], ["ABC\n", "3\n"])
        self.assertEqual(process.returncode, 0)

    def test_the_ways_a_run_ends(self):
        self.assertEqual(self.boot("begin end.").stderr, "")
        line = PRELUDE.count("\n") + 2
        done = self.boot("var i: integer;\nbegin i := 1 div i end.", status=1)
        self.assertIn(f"SYSTEM LINE {line} OVERFLOW ERROR\n", done.stdout)
        stuck = "var m: monitor var q: queue;\nbegin delay(q) end;\nbegin init m end."
        done = self.boot(stuck, status=1)
        self.assertIn("deadlock", done.stderr)
        self.assertIn(f"process 1 is delayed in a queue at line {line}", done.stderr)
        done = self.boot("begin cycle end end.", "--max-time", 1, status=3)
        self.assertIn("--max-time", done.stderr)

    def test_idle_time_is_skipped_and_counted(self):
        done = self.boot(CLOCK, "--max-time", 3600.5, "--stats", status=3, timeout=30)
        self.assertEqual(done.stdout.split()[2:], [str(second) for second in range(1, 3600)])
        self.assertRegex(done.stderr,
                         r"\d+ TI instructions, 3600.500 s emulated time, [\d.]+ s host")

    def test_speed_holds_the_machine_back(self):
        system = compile_system(self, CLOCK)
        started = time.monotonic()
        self.ti980("boot", "--system", system, "--speed", 10, "--max-time", 5, status=3)
        self.assertGreater(time.monotonic() - started, 0.45)

    def test_the_printer_adds_to_its_file_or_says_where_its_output_is(self):
        self.write("cards", "one\r\ntwo")
        paper = self.write("paper", "before\n")
        self.boot(COPY_CARDS, "--cards", "cards", "--printer", paper)
        self.assertEqual(paper.read_text(), "before\nONE       \nTWO       \n")
        told = self.boot(COPY_CARDS, "--cards", "cards").stderr
        kept = re.fullmatch("ti980: the printer's output is in (.*)\n", told)[1]
        self.assertEqual((self.folder / kept).read_text().split(), ["ONE", "TWO"])


class Refusals(Case):
    def refused(self, cause, *arguments):
        before = {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}
        done = self.ti980(*arguments, status=2)
        self.assertRegex(done.stderr, cause)
        self.assertEqual(done.stdout, "")
        after = {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}
        self.assertEqual(after, before)

    def test_an_unusable_image_is_named_and_nothing_is_created(self):
        whole = new_disk(self).read_bytes()
        self.write("short", whole[:100000])
        self.write("foreign", random.Random(1).randbytes(len(whole)))
        self.write("bomb", gzip.compress(bytes(50 << 20), 1))
        causes = {"absent": "No such file", "short": "100000", "foreign": "not a SOLO disk",
                  "bomb": "more than", ".": "directory"}
        for name, cause in causes.items():
            self.refused(f"{name}: .*{cause}", "boot", name, "--printer", "p", "--tape", "t")
        self.refused("ti980 fetch", "boot", "solo")

    def test_unusable_media(self):
        disk = new_disk(self)
        self.write("wide", "ok\n" + "x" * 81)
        self.write("braces", "{}")
        self.write("notes", "a text that is no tape")
        self.refused("wide:2: 81 characters", "boot", disk, "--cards", "wide")
        self.refused("braces:1: .* character {", "boot", disk, "--cards", "braces")
        self.refused("notes: not a tape", "boot", disk, "--tape", "notes")
        self.refused("notes: ", "boot", disk, "--system", "notes")
        self.refused("notes: not an object file", "boot", "--load", "notes")
        self.refused("is the disk already", "boot", disk, "--printer", disk)
        self.refused("is the disk already", "boot", disk, "--tape", disk)
        self.refused("work.dsk: not a tape", "boot", new_disk(self, "other"), "--tape", disk)
        self.refused("--cards already", "boot", disk, "--cards", "notes", "--printer", "notes")
        self.refused("no/paper: No such file", "boot", disk, "--printer", "no/paper")

    def test_wrong_usage(self):
        for option in ("--speed=0", "--speed=fast", "--max-time=-1", "--max-time=nan", "--core=x",
                       "--printer", "--scratch=1", "--nonsense"):
            self.refused(option.split("=")[0], "boot", option)
        self.refused("unexpected argument", "boot", "one", "two")
        self.refused("unknown command", "frobnicate")

    def test_every_command_has_help(self):
        overview = self.ti980("--help").stdout
        commands = re.findall(r"^  (\w+) ", overview, re.MULTILINE)
        self.assertLessEqual({"boot", "asm", "fetch", "disk", "run", "deck"}, set(commands))
        for command in commands:
            self.assertRegex(self.ti980(command, "--help").stdout, f"^usage: ti980 {command}")
        self.assertRegex(self.ti980("--version").stdout, r"^ti980 \d+\.\d+\.\d+\n$")


class Assembler(Case):
    def test_the_manuals_example_runs_on_the_bare_machine(self):
        manual = (ROOT / "docs/assembler.md").read_text()
        self.write("hello.asm", manual.split("```asm\n")[1].split("```")[0])
        self.ti980("asm", "hello.asm", "-o", "hello.obj", "-l", "hello.lst")
        self.assertEqual(self.ti980("boot", "--load", "hello.obj").stdout, "HELLO, 1981\n")
        self.assertIn("Symbols", (self.folder / "hello.lst").read_text())
        self.assertIn("WDS  4,A,SKIP", self.ti980("asm", "--disassemble", "hello.obj").stdout)

    def test_errors_keep_the_old_object_and_the_source(self):
        source = self.write("bad.asm", "\tSEQ\r\n\t@LDA 5\r\n")
        old = self.write("bad.obj", "old")
        done = self.ti980("asm", "bad.asm", "-o", old, status=1)
        self.assertTrue(done.stderr.startswith("bad.asm:2: a two-word instruction after a skip"))
        self.assertEqual(old.read_text(), "old")
        source.write_text(" IDL\n")
        done = self.ti980("asm", source, "-o", source, status=2)
        self.assertIn("overwrite a source", done.stderr)

    def test_a_firmware_of_ones_own_replaces_the_built_in_one(self):
        self.ti980("asm", ROOT / "firmware/virtual_machine.asm", "-o", "own.obj")
        done = self.ti980("boot", "--load", "own.obj", "--system", compile_system(self, COUNTER),
                          stdin="AB\n")
        self.assertEqual(done.stdout, "SYSTEM READY\nAB\n2\n")


if __name__ == "__main__":
    main()
