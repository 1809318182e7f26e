"""The classic problems, the programs in the library's pages, and their texts for SOLO."""
import re
import shutil

from encore import EXAMPLES
from harness import ROOT, SOLO, Case, main, needs_originals


class Classics(Case):
    def said(self, name):
        done = self.ti980("run", EXAMPLES / f"{name}.pas")
        self.assertEqual(done.stderr, "")
        return done.stdout

    def test_readers_share_and_writers_work_alone(self):
        inside, most = set(), 0
        events = re.findall(r"(\w+ \d) st", self.said("readers"))
        for who in events:
            inside ^= {who}
            most = max(most, len(inside))
            self.assertTrue(len(inside) < 2 or all("Reader" in each for each in inside))
        self.assertEqual((len(events), most, inside), (20, 3, set()))

    def test_each_customer_is_served_in_order_or_turned_away(self):
        said = self.said("barber")
        served = re.findall(r"serves customer (\d)", said)
        away = re.findall(r"(\d) finds no chair", said)
        self.assertEqual(re.findall(r"(\d) has had", said), sorted(served))
        self.assertEqual(sorted(served + away), list("123456"))
        self.assertTrue(away and said.endswith("goes home\n"))

    def test_every_smoker_smokes_and_all_end(self):
        smokers = re.findall(r"with (\w+) smokes", self.said("smokers"))
        self.assertEqual((len(smokers), set(smokers)), (6, {"tobacco", "paper", "matches"}))

    def test_sleepers_wake_on_time(self):
        self.assertEqual(re.findall(r"for (\d) and woke at (\d)", self.said("alarm")),
                         [(time, time) for time in "1336"])

    def test_no_schedule_has_a_fault(self):
        for name in ("readers", "barber", "smokers", "alarm"):
            self.ti980("explore", EXAMPLES / f"{name}.pas")


class Pages(Case):
    def test_each_program_prints_what_stands_under_it(self):
        for page in ("library.md", "textbooks.md"):
            programs = re.findall(r"```pascal\n(.*?)```\n(?:\n```\n(.*?)```)?",
                                  (ROOT / "docs" / page).read_text(), re.S)
            self.assertEqual(len(programs), 3)
            for source, output in programs:
                done = self.ti980("run", self.write("p.pas", source))
                self.assertEqual((done.stdout, done.stderr), (output, ""))

    def test_the_library_can_be_read(self):
        for unit in (ROOT / "library").glob("*.pas"):
            self.assertEqual(self.ti980("compile", "--show-library", unit.stem).stdout,
                             unit.read_text())
            self.assertIn(unit.stem, self.ti980("compile", "--help").stdout)
        self.ti980("compile", "--show-library", "nothing", status=2)


class Spelling(Case):
    def test_the_text_of_1975(self):
        self.write("part.pas", "type l = ^char; (* né \"x\" *)\n")
        self.write("p.pas", "{$include part}\nprocedure p(c: char); program q(i: integer);\f\n"
                   "var a: array [1..2] of char; begin a := '[a' end. ünread\n")
        self.assertEqual(self.ti980("compile", "p.pas", "--1975").stdout,
                         "TYPE L = @CHAR; \" N? 'X' \"\nPROCEDURE P(C: CHAR); "
                         "PROGRAM Q(I: INTEGER); \n"
                         "VAR A: ARRAY (.1..2.) OF CHAR; BEGIN A := '[a' END.\n")
        for option in ("--1975", "-g"):
            self.assertIn("replace the source", self.ti980(
                "compile", "p.pas", option, "-o", "part.pas", status=2).stderr)

    def test_a_prefix_is_written_out_in_each_form(self):
        for start in ("", "(number) { one }\n", "program p;", "const k=1; program p(a: arglist);"):
            text = self.ti980("compile", self.write("p.pas", start + "\nbegin write(nl) end."),
                              "--1975").stdout
            self.assertEqual((text.count("PROCEDURE WRITE("), text.count("PROGRAM ")), (1, 1))
        self.assertIn("clashes", self.ti980("compile", self.write(
            "p.pas", "const line = 1; program p; begin write(nl) end."), "--1975", status=1).stderr)

    @needs_originals
    def test_solos_compilers_make_the_same_code(self):
        shutil.copyfile(SOLO, self.folder / "solo.dsk")
        units = "".join(f"{{$include {unit.stem}}}\n" for unit in (ROOT / "library").glob("*.pas"))
        programs = [("CPASCAL", self.write("all.pas", units + "begin end.\n")),
                    ("CPASCAL", EXAMPLES / "readers.pas"), ("SPASCAL", EXAMPLES / "hello.pas"),
                    ("SPASCAL", ROOT / "disks/encore/commands/copy.pas")]
        for n, (_, source) in enumerate(programs):
            self.ti980("compile", source, "--1975", "-o", "text")
            self.ti980("disk", "put", "solo.dsk", "text", f"S{n}", "--keep-case")
        self.ti980("boot", "solo.dsk", "--printer", "paper", stdin="".join(
            f"{compiler}(S{n},PRINTER,O{n})\n" for n, (compiler, _) in enumerate(programs)))
        for n, (_, source) in enumerate(programs):
            self.ti980("compile", source, "-o", "ours")
            self.ti980("disk", "get", "solo.dsk", f"O{n}", "theirs")
            self.assertEqual(*[(self.folder / name).read_bytes() for name in ("ours", "theirs")])


if __name__ == "__main__":
    main()
