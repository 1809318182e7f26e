"""The original SOLO on our machine, and side by side with its own PDP-11."""
import gzip
import hashlib

import rebuild
import simh
from harness import ORIGINALS, SOLO, TI980, Case, main, needs_originals, needs_simh

WORK = """\
LIST(CATALOG,ALL,CONSOLE)
COPY(CONSOLE,POEM)
ONE
TWO
THREE
#
EDIT(POEM)
DEL(2)
DEUX
#
COPY(POEM,CONSOLE)
FILE(RENAME,POEM,VERSE)
FILE(PROTECT,VERSE,TRUE)
FILE(DELETE,VERSE)
COPY(CONSOLE,BATCH)
COPY(VERSE,PRINTER)
COPY(VERSE,TAPE)
MOVE(1)
READ(ECHO,ASCII,FALSE)
COPY(ECHO,CONSOLE)
#
DO(BATCH)
NONSENSE
COPY(ABSENT,CONSOLE)
CPASCAL(CONSOLE,PRINTER,X)
VAR R: REAL; BEGIN R := 1.5 + TRUE END.
#
CPASCAL(REALTIMETEXT,PRINTER,X)
FILE(DELETE,X)
"""

JOBS = """\
var i, n: integer;
begin
  readint(n);
  for i := 1 to n do writeint(i * i, 4);
end.
5
#
var i: integer;
begin
  repeat i := 1 until false
end.
#
"""


def words(text):
    return " ".join(text.split())


@needs_originals
class Solo(Case):
    def boot(self, typed, *options, image=SOLO, status=0):
        options += ("--scratch",) if image == SOLO else ()
        return self.ti980("boot", image, "--printer", "paper", *options, stdin=typed, status=status)

    def paper(self):
        return (self.folder / "paper").read_text()

    def file(self, image, name):
        self.ti980("disk", "get", image, name, "got")
        return (self.folder / "got").read_bytes()

    def test_files_are_made_edited_listed_printed_and_taped(self):
        said = self.boot(WORK, "--tape", "reel.tap").stdout
        self.assertTrue(said.startswith("SYSTEM READY\nDO:\nLIST(CATALOG,ALL,CONSOLE)\n"))
        self.assertIn("125 ENTRIES", said)
        self.assertEqual(said.count("CONSOLE: \nONE\nDEUX\nTHREE\n"), 2)
        self.assertIn("FILE PROTECTED", said)
        self.assertIn("ONE DEUX THREE", words(self.paper()))

    @needs_simh
    def test_console_printer_tape_and_files_agree_with_the_pdp11(self):
        disk = self.write("ours.dsk", SOLO.read_bytes())
        said = self.boot(WORK, "--tape", "ours.tap", image=disk).stdout
        theirs = simh.run(SOLO, WORK.splitlines(), tape=self.write("theirs.tap", ""))
        self.assertEqual(said, theirs.transcript)
        self.assertEqual((self.folder / "paper").read_bytes(), theirs.printer)
        tapes = [(self.folder / name).read_bytes() for name in ("ours.tap", "theirs.tap")]
        self.assertEqual(*[(len(tape), tape.split(b"\x19")[0]) for tape in tapes])
        their_disk = self.write("theirs.dsk", theirs.disk)
        self.assertEqual(*[self.ti980("disk", "ls", image).stdout for image in (disk, their_disk)])

    @needs_simh
    def test_a_missing_or_blank_tape_fails_as_on_the_pdp11(self):
        lines = ["MOVE(1)", "READ(T,SCRATCH,FALSE)"]
        for tape in (None, self.write("blank.tap", "")):
            said = self.boot("\n".join(lines), *(["--tape", tape] if tape else [])).stdout
            self.assertEqual(said, simh.run(SOLO, lines, tape=tape).transcript)
            self.assertIn("ERROR" if tape else "INSPECT", said)

    def test_solocopy_writes_a_backup_and_checks_it(self):
        said = self.boot("DO(SOLOCOPY)\n", "--tape", "backup.tap").stdout
        commands = "MOVE(1) WRITE(AUTOLOAD) BACKUP(WRITE) MOVE(2) BACKUP(CHECK) MOVE(1)"
        self.assertEqual(words(said).replace(" DO:", ""), f"SYSTEM READY DO(SOLOCOPY) {commands}")
        self.assertEqual(self.file("backup.tap", "SOLOTEXT"), self.file(SOLO, "SOLOTEXT"))
        # The check can fail: the disk that it was made from has since been given a new COMMANDS.
        said = self.boot("MOVE(2)\nBACKUP(CHECK)\n", "--tape", "backup.tap").stdout
        self.assertIn("CHECK ERROR", said)

    def test_cards_hold_every_character_that_the_reader_knows(self):
        line = "".join(chr(code) for code in range(33, 96) if chr(code) not in "[\\]")
        self.write("cards", f"{line}\n\n{'x' * 79}\n#\n")
        said = self.boot("COPY(CARDS,CONSOLE)\n", "--cards", "cards").stdout
        self.assertIn(f"CONSOLE: \n{line}\n\n{'X' * 79}\nDO:\n", said)

    def test_the_rebuild_gives_all_forty_programs(self):
        disk = self.write("work.dsk", SOLO.read_bytes())
        programs = rebuild.programs(TI980, disk)
        self.assertEqual(len(programs), 40)
        self.boot("".join(program.command + "\n" for program in programs), image=disk)
        for program in programs:
            with self.subTest(program.name):
                self.assertEqual(self.file(disk, program.copy), self.file(SOLO, program.name))

    def test_pipeline_prints_its_cards(self):
        self.write("cards", "FIRST\nSECOND\nTHIRD\n#\n")
        said = self.boot("START(PIPELINE)\n\aHELLO\n", "--cards", "cards").stdout
        self.assertEqual(words(self.paper()), "FIRST SECOND THIRD")
        self.assertIn("SYSTEM READY\nDO:\nHELLO\n", said)

    def test_realtime_runs_its_tasks_on_time(self):
        typed = "START(REALTIME)\n\aPERIOD(FLOW,0:0:10)\n\aSTART(FLOW,0:0:20)\n"
        said = self.boot(typed, "--max-time", 55, status=3).stdout
        # A task reads the clock after it has typed its name, which takes over a second.
        self.assertTrue(words(said).endswith("FLOW 0:0:21 FLOW 0:0:31 FLOW 0:0:41"), said)
        said = self.boot("START(REALTIME)\n\aSOLO\n").stdout
        self.assertTrue(said.endswith("SOLO\n\nSYSTEM READY\nDO:\n"), said)

    def test_jobstream_compiles_runs_and_stops_card_jobs(self):
        self.write("cards", JOBS)
        said = self.boot("START(JOBSTREAM)\n\a\n", "--cards", "cards").stdout
        self.assertIn("END. 1 4 9 16 25 ", words(self.paper()))
        self.assertRegex(words(self.paper()), r"JOB: LINE \d+ TIME LIMIT")
        self.assertTrue(said.endswith("SYSTEM READY\n\nSYSTEM READY\nDO:\n"), said)

    def test_the_bell_key_reloads_solo(self):
        said = self.boot("COPY(CONSOLE,X)\nHALF\n\aFILE(DELETE,X)\n").stdout
        self.assertIn("HALF\n\nSYSTEM READY\nDO:\nFILE(DELETE,X)\nFILE:\nNAME ERROR", said)

    def test_all_four_images_boot_by_their_content(self):
        for name in ("solo.dsk", "soloDiskImage.tap", "solo.rk05.dsk", "solo.rk05"):
            plain = (ORIGINALS / name).read_bytes()
            for content in (plain, gzip.compress(plain, 1)):
                with self.subTest(name, compressed=content is not plain):
                    image = self.write("image", content)
                    done = self.boot("COPY(CONSOLE,NOTE)\nKEPT\n#\nCOPY(NOTE,CONSOLE)\n",
                                     image=image)
                    self.assertIn("CONSOLE: \nKEPT\nDO:\n", done.stdout)
                    if content is plain and not name.endswith(".tap"):
                        self.assertEqual(self.file(image, "NOTE"), b"KEPT\n")
                    else:
                        self.assertIn("scratch run", done.stderr)
                        self.assertEqual(image.read_bytes(), content)

    def test_the_users_disk_is_kept_and_the_original_is_not_touched(self):
        self.install_originals()
        self.ti980(stdin="copy(console,note)\nkept\n#\n")
        self.ti980("boot", "solo", "--scratch", stdin="FILE(DELETE,NOTE)\n")
        self.assertIn("KEPT", self.ti980("boot", "solo", stdin="COPY(NOTE,CONSOLE)\n").stdout)
        self.assertEqual((self.home / "originals/solo.dsk").read_bytes(), SOLO.read_bytes())

    def test_both_cores_make_the_same_run(self):
        results = []
        for core in ("compiled", "portable"):
            disk = self.write("work.dsk", SOLO.read_bytes())
            done = self.boot("CPASCAL(PIPELINETEXT,CONSOLE,X)\n", "--core", core, "--stats",
                             image=disk)
            counts = done.stderr.split(" s emulated")[0]
            results.append((done.stdout, counts, hashlib.sha256(disk.read_bytes()).digest()))
        self.assertEqual(*results)

    def test_realtime_keeps_time_for_two_days(self):
        typed = "START(REALTIME)\n\aPERIOD(SCAN,1:0:0)\n\aSTART(SCAN,0:30:0)\n"
        said = self.boot(typed, "--max-time", 48 * 3600, "--patience", 7200, status=3).stdout
        times = [line.split()[1] for line in said.splitlines() if line.startswith("SCAN")]
        self.assertEqual(times, [f"{hour % 24}:30:0" for hour in range(48)])


if __name__ == "__main__":
    main()
