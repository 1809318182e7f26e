"""SOLO's programs run under Encore, and Encore's under SOLO."""
import re
import shutil

from encore import EncoreCase
from harness import ROOT, SOLO, main, needs_originals

UTILITIES = [path.stem.upper() for part in ["commands", "drivers"]
             for path in (ROOT / "disks/encore" / part).iterdir()]


@needs_originals
class Exchange(EncoreCase):
    def carry(self, source, target, name, new_name=None):
        self.ti980("disk", "get", source, name, "carried")
        self.ti980("disk", "put", target, "carried", new_name or name, "--force", "--keep-case")

    def content(self, image, name):
        self.ti980("disk", "get", image, name, "content")
        return (self.folder / "content").read_bytes()

    def test_the_compilers_make_the_same_bytes(self):
        for letter in "CS":
            for name in ["PASCAL"] + [f"PASS{n}" for n in range(1, 8)]:
                self.carry(SOLO, self.image, letter + name)
        # SOLO is the largest concurrent program, and SPASS3 takes the most room to compile.
        self.carry(SOLO, self.image, "SOLOTEXT")
        self.carry(SOLO, self.image, "SPASS3TEXT")
        self.put_text("WRONG", "BEGIN X := 1 END.\n")
        *quiet, errors = self.answers(
            "CPASCAL(SOLOTEXT,PRINTER,A)", "SPASCAL(SPASS3TEXT,PRINTER,B)",
            "CPASCAL(WRONG,CONSOLE,C)", options=["--printer", "paper"])
        self.assertEqual(quiet, ["", ""])
        self.assertIn("COMPILATION ERRORS", errors)
        self.assertEqual(self.content(self.image, "A"), self.content(SOLO, "SOLO"))
        self.assertEqual(self.content(self.image, "B"), self.content(SOLO, "SPASS3"))

    def test_the_two_file_programs_take_turns(self):
        self.carry(SOLO, self.image, "FILE", "THEIRS")
        commands = []
        for n in range(12):
            one, other = ("FILE", "THEIRS") if n % 2 else ("THEIRS", "FILE")
            commands += [f"{one}(CREATE,A{n},{7 * n + 1},SCRATCH,FALSE)",
                         f"{one}(CREATE,B{n},{n + 1},SCRATCH,FALSE)",
                         f"{other}(REPLACE,A{n},{50 - n},SCRATCH,FALSE)",
                         f"{other}(RENAME,A{n},C{n})", f"{other}(DELETE,B{n})"]
        self.expect(*[(command, "") for command in commands])
        self.assertEqual(dict(re.findall(r"^([A-C]\d+) .* (\d+) page", self.disk("ls"), re.M)),
                         {f"C{n}": str(50 - n) for n in range(12)})

    def test_solos_utilities_and_drivers_run_under_encore(self):
        for name in ["DO", "COPY", "LIST", "EDIT", "CONSOLE", "DISK", "CARDS"]:
            self.carry(SOLO, self.image, name)
        said = self.boot("COPY(CARDS,A)\nEDIT(A)\nDEL(1)\nNEW\n#\nLIST(CATALOG,CONCODE,CONSOLE)\n",
                         "--cards", self.write("deck", "ONE\nTWO\n"))
        self.assertIn("DINING", said)
        self.assertEqual(self.disk("get", "A"), "NEW\nTWO\n")

    def test_each_utility_runs_under_solo(self):
        solo = self.folder / "solo.dsk"
        shutil.copyfile(SOLO, solo)
        for name in UTILITIES + ["BUFFER", "HELPMAN"]:
            self.carry(self.image, solo, name)
        said = self.ti980(
            "boot", solo, "--cards", self.write("deck", "LIST(C)\n#\n"), "--printer", "paper",
            "--tape", "t.tap", "--max-time", 2000,
            stdin="COPY(CONSOLE,A)\nONE\nTWO\n#\nEDIT(A,B)\nDEL(1)\nNEW\n#\nCOPY(B,TAPE)\nMOVE(1)\n"
            "COPY(TAPE,C)\nCOPY(TAPE,D)\nCOPY(C,PRINTER)\nFILE(RENAME,A,E)\nFILE(DELETE,B)\n"
            "DO(CARDS)\nHELP\nLIST(CATALOG,CONCODE)\nCOPY(NO,X)\nSTART(BUFFER)\n").stdout
        for expected in ["   1  NEW\n   2  TWO\n", "Ctrl-G stops whatever", "JOBSTREAM     CONCODE",
                         "TAPE: the tape is blank", "no file called NO;", "6 comes out\n"]:
            self.assertIn(expected, said)
        self.assertEqual((self.folder / "paper").read_text().split(), ["NEW", "TWO"])
        self.assertEqual(re.findall(r"^[A-E](?= )", self.ti980("disk", "ls", solo).stdout, re.M),
                         ["C", "E"])
        self.assertIn(" 0 errors", self.ti980("disk", "check", solo).stdout)


if __name__ == "__main__":
    main()
