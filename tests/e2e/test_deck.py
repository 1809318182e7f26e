"""ti980 deck: the built-in decks, users' own, and firmware that has been broken on purpose."""
import re
import shutil
import time

import harness
from deck_file import DECKS, all_cases

ORIGINAL_DECKS = [f"kernel-{n}" for n in range(1, 14) if n != 10]
ORIGINAL_DECKS = [f"interpreter-{n}" for n in range(1, 5)] + ORIGINAL_DECKS
DECK_COUNT = len(list(DECKS.glob("*.deck")))

# Echoes a line and prints it, for ever.
ECHO = """
type ioparam = record operation, status, arg: integer end;
var param: ioparam; c: char; line: array [1..132] of char; i: integer;
begin
  cycle
    i := 0;
    repeat param.operation := 0; io(c, param, 0); i := i + 1; line[i] := c until c = '(:10:)';
    param.operation := 1; io(line, param, 3)
  end
end.
"""
HELLO = "| SYSTEM READY\ntype Hi\n| Hi\nprinter| Hi\n"


def verdicts(done):
    return {name: verdict for verdict, name in re.findall(r"(?m)^([a-zA-Z]+) +(\S+)", done.stdout)}


class BuiltInTest(harness.Case):
    def test_without_the_originals_theirs_are_skipped_with_the_command(self):
        done = self.ti980("deck")
        skipped = re.findall(r"(?m)^skipped +(\S+) .*`ti980 fetch`$", done.stdout)
        self.assertEqual(skipped, ORIGINAL_DECKS)
        self.assertTrue(done.stdout.endswith(f"\n{DECK_COUNT - 16} passed, 0 failed, 16 skipped\n"))
        self.assertEqual(list(self.folder.iterdir()), [])

    @harness.needs_originals
    def test_all_sixteen_pass_and_nothing_is_written(self):
        self.install_originals()
        before = {path: path.stat().st_mtime_ns for path in self.folder.rglob("*")}
        done = self.ti980("deck", *ORIGINAL_DECKS)
        self.assertTrue(done.stdout.endswith("\n16 passed, 0 failed, 0 skipped\n"))
        self.assertEqual({path: path.stat().st_mtime_ns for path in self.folder.rglob("*")}, before)

    def test_a_damaged_original_is_an_error(self):
        (self.home / "originals").mkdir(parents=True)
        (self.home / "originals/solo.rk05.dsk").write_bytes(bytes(512))
        self.assertIn("`ti980 fetch` mends it", self.ti980("deck", "kernel-1", status=2).stderr)

    def test_list(self):
        names = [line.split()[0] for line in self.ti980("deck", "--list").stdout.splitlines()]
        self.assertEqual(sorted(names), sorted(path.stem for path in DECKS.glob("*.deck")))
        self.assertIn("  case no-reel\n", self.ti980("deck", "--list", "tape").stdout)

    def test_every_deck_gives_its_basis_and_is_in_the_manual(self):
        manual = (harness.ROOT / "docs/decks.md").read_text()
        for path in DECKS.glob("*.deck"):
            self.assertIn(f"| `{path.stem}` |", manual)
        for case in all_cases():
            self.assertTrue(any(map(case.rests_on, ("simh", "model", "reasoning", "design"))), case)

    def test_wrong_usage(self):
        for arguments, message in [
                (["nonesuch"], "no such deck or file"), (["--case", "x"], "takes one deck"),
                (["tape", "--case", "x"], "tape has no case x"), (["--monitor"], "takes one deck"),
                (["--speed", "0"], "--speed is"), (["--core", "x"], "--core is"),
                (["--firmware", "none.obj"], "none.obj")]:
            self.assertIn(message, self.ti980("deck", *arguments, status=2).stderr)


class OwnDeckTest(harness.Case):
    def deck(self, text, *options, status=0, code="echo.pas", stdin=""):
        """The deck is in another folder than the user, with its files."""
        (self.folder / "sub").mkdir(exist_ok=True)
        self.write("sub/echo.pas", ECHO)
        self.write("sub/my.deck", f"ti980 deck 1\ncode {code}\n{text}")
        return self.ti980("deck", "sub/my.deck", *options, status=status, stdin=stdin)

    def test_source_code_and_binary_cards(self):
        self.assertEqual(self.deck(HELLO + "ends waiting").stdout,
                         "passed   sub/my.deck\n1 passed, 0 failed, 0 skipped\n")
        self.ti980("compile", "sub/echo.pas", "-o", "sub/echo.code")
        self.ti980("punch", "sub/echo.code", "-o", "sub/echo.cards")
        self.deck(HELLO, code="echo.code")
        self.deck(HELLO, "--core", "portable", code="echo.cards")

    def test_a_core_too_small_for_the_system(self):
        self.deck("kernel core 100\n|\n| SYSTEM LINE 0 CORE LIMIT\nends error")

    def test_the_monitor_stops_at_a_line_after_the_decks_keys(self):
        self.write("commands", "break line 8\ncontinue\nquit\n")
        self.assertRegex(self.deck(HELLO, "--script", "commands").stdout,
                         r"SYSTEM READY\nHi\nBreakpoint 1, (sub/)?echo.pas:8 ")

    def test_the_example_in_the_manual(self):
        manual = (harness.ROOT / "docs/decks.md").read_text()
        self.write("echo.pas", re.search(r"(?s)```pascal\n(.*?)```", manual)[1])
        self.write("echo.deck", re.search(r"(?s)```\n(ti980 deck 1.*?)```", manual)[1])
        self.assertEqual(verdicts(self.ti980("deck", "echo.deck")), {"echo.deck": "passed"})

    def test_a_failure_shows_a_diff(self):
        done = self.deck(HELLO.replace("printer| Hi", "printer| Ho"), status=1)
        self.assertEqual(done.stdout, """\
FAILED   sub/my.deck
  sub/my.deck:6: the printer's output differs (- expected, + actual)
    -Ho
    +Hi
0 passed, 1 failed, 0 skipped
""")

    def test_other_ways_to_fail(self):
        self.write("spin.pas", "begin cycle end end.")
        self.write("end.pas", "begin end.")
        for text, code, message in [
                (HELLO + "ends finished", "echo.pas", ":7: the run ended otherwise: the system wa"),
                ("| SYSTEM READY\n| MORE\nbell", "echo.pas", ":5: this step was not reached"),
                ("limit 2\n| SYSTEM READY", "../spin.pas", "the limit of 2 emulated seconds is up"),
                ("type A\n| SYSTEM READY", "../end.pas", "some keys were never asked for")]:
            self.assertIn(message, self.deck(text, code=code, status=1).stdout)

    def test_endless_output_is_cut_short(self):
        self.write("chatter.pas", "var p: array [1..3] of integer; c: char;"
                   "begin p[1] := 1; c := 'X'; cycle io(c, p, 0) end end.")
        done = self.deck("limit 100000", code="../chatter.pas", status=1)
        self.assertIn("the output has gone astray", done.stdout)

    def test_unusable_files(self):
        self.write("bad.pas", "begin\n  x := 1\nend.")
        self.write("job.pas", "program p; begin end.")
        for text, message in [
                ("code none", "sub/my.deck:3: sub/none: No such file"),
                ("code ../bad.pas", "bad.pas:2:3: error"),
                ("code ../job.pas", "sequential code cannot be a system"),
                ("code original other.dsk 5", "no original is called other.dsk"),
                ("disk file echo.pas", "sub/my.deck:3: echo.pas"),
                ("put X echo.pas", "sub/my.deck:3:"),
                ("sector 4799 ../big.pas", "does not fit"),
                ("tape file echo.pas", "not an uncompressed tape"),
                ("card [", "a card cannot hold"),
                ("kernel private-core 2047", "no room"),
                ("frob", "sub/my.deck:3: no line")]:
            self.write("big.pas", "var i: integer; begin" + " i := 1;" * 100 + " end.")
            self.assertIn(message, self.deck(text, status=2).stderr)

    def test_a_users_media_are_read_and_never_written(self):
        self.ti980("disk", "new", "my.dsk")
        record = (512).to_bytes(4, "little")
        self.write("my.tap", record + b"\x07\x00" * 256 + record)
        self.write("my.cards", "from a file\n")
        media = self.folder / "my.dsk", self.folder / "my.tap"
        before = [path.read_bytes() for path in media]
        self.write("media.pas", """
            var p: array [1..3] of integer; block: array [1..512] of char;
            procedure use(operation, device: integer);
            begin p[1] := operation; p[3] := 154; io(block, p, device) end;
            procedure show(n: integer);
            var c: char; begin c := chr(n + 48); p[1] := 1; io(c, p, 0) end;
            begin
              use(0, 1); show(ord(block[1])); use(0, 2); show(ord(block[1]));
              use(1, 1); show(p[2]); use(1, 2); show(p[2]); use(0, 4); show(ord(block[1]) - 48)
            end.""")
        self.deck("disk file ../my.dsk\ntape file ../my.tap\ncards ../my.cards\n"
                  f"| SYSTEM READY\n| {chr(48 + before[0][154 * 512])}700F", code="../media.pas")
        self.assertEqual([path.read_bytes() for path in media], before)

    def test_a_job_on_encore(self):
        self.ti980("disk", "new", "my.dsk")
        self.write("job.pas", "begin display('J'); display(nl) end.")
        self.write("job.deck", "ti980 deck 1\nput MINE job.pas\ndisk file my.dsk\ntype MINE\n")
        done = self.ti980("deck", "job.deck", status=1)
        self.assertRegex(done.stdout, r"MINE\n +\+(.*:\s*\+)?J\n")

    def test_watching_at_a_speed(self):
        start = time.monotonic()
        done = self.deck(HELLO + "wait 3\nstop", "--speed", "10")
        self.assertGreater(time.monotonic() - start, 0.3)
        self.assertTrue(done.stdout.startswith("SYSTEM READY\nHi\nprinter| Hi\npassed "))

    def test_the_instruction_trace_on_the_console_and_beside_a_process_that_prints(self):
        self.write("print.pas", "var p: array [1..3] of integer; c: char;"
                   "begin p[1] := 1; c := '(:12:)'; io(c, p, 3); io(c, p, 3) end.")
        done = self.deck("kernel instruction-trace console\nkernel instruction-trace printer\n"
                         + "|\nprinter|\n" * 100, "--watch", code="../print.pas", status=1)
        lines = done.stdout.split("FAILED")[0].splitlines()[1:]
        printed = [line[9:] for line in lines if line.startswith("printer| ")]
        self.assertEqual(printed.count("{12}"), 2)
        self.assertRegex(printed[-1], r"^ 1 170 Q \d+ G ")
        typed = re.sub(r"printer\| .*\n", "", done.stdout.split("FAILED")[0]).splitlines()[1:]
        self.assertEqual(typed, [line for line in printed if line != "{12}"])


# A file of the firmware, a routine, the first line in it that is changed, how, and the decks that
# must fail: one of ours and one of Brinch Hansen's.
BREAKAGES = [
    ("interpreter/integers.asm", "OP_ORWORD", r"\bIOR\b", "AND", "words", "interpreter-1"),
    ("interpreter/integers.asm", "OP_ADDWORD", "CHECK_OVERFLOW", "", "errors", "interpreter-2"),
    ("reals/operations.asm", "SET_PRODUCT_SIGN", r"\bREO\b", "RAN", "reals", None),
    ("kernel/ready.asm", "READY_RESCHEDULE", r"\bSGE\b", "SLT", "scheduling", "kernel-2"),
    ("kernel/gate.asm", "GATE_ENTER", r"LDE +=0", "LDE =1", "scheduling", "kernel-4"),
    ("kernel/running.asm", "RUNNING_UPDATE", r"ADD +SMALL_INCREMENT", "", "timing", "kernel-6"),
    ("kernel/core.asm", "NEW_SEGMENT", r"SLE,CORE", "SLT,CORE", "limits", "kernel-9"),
    ("kernel/process.asm", "STOP_JOB", r"STA +RESULT,X,BR", "", "programs", "kernel-13"),
    ("kernel/card_reader.asm", "CARD_INTERRUPT", r"LLA +8", "LLA 7", "cards", None),
]


class BrokenFirmwareTest(harness.Case):
    def assemble(self, name=None, routine="", line="", replacement=""):
        shutil.copytree(harness.ROOT / "firmware", self.folder / "firmware", dirs_exist_ok=True)
        if name:
            path = self.folder / "firmware" / name
            text, count = re.subn(rf"(?ms)(^{routine}\b.*?){line}", rf"\1{replacement}",
                                  path.read_text(), count=1)
            self.assertEqual(count, 1, f"{routine} has changed; break it in another way")
            path.write_text(text)
        self.ti980("asm", "firmware/virtual_machine.asm", "-o", "broken.obj")

    def check(self, column):
        for *breakage, deck in ((*row[:4], row[column]) for row in BREAKAGES if row[column]):
            with self.subTest(routine=breakage[1]):
                self.assemble(*breakage)
                done = self.ti980("deck", deck, "--firmware", "broken.obj", status=1)
                self.assertEqual(verdicts(done)[deck], "FAILED")

    def test_an_unchanged_copy_passes(self):
        self.assemble()
        self.ti980("deck", "words", "scheduling", "--firmware", "broken.obj")

    def test_our_decks_fail(self):
        self.check(4)

    @harness.needs_originals
    def test_brinch_hansens_decks_fail(self):
        self.install_originals()
        self.check(5)


if __name__ == "__main__":
    harness.main()
