"""Scripts written for release 0.1.0 keep working, and what it stored opens whole.

Everything here passes with that release as TI980 too. tests/release-0.1.0/remake.py records the
fixtures from it; they are never remade with a later build.
"""
import base64
import io
import json
import re
import shutil
import tarfile

from harness import ROOT, Case, main

FIXTURES = ROOT / "tests/release-0.1.0"
ARCHIVE = base64.b64decode((FIXTURES / "stored.tar.xz.b64").read_bytes())
with tarfile.open(fileobj=io.BytesIO(ARCHIVE)) as tar:
    STORED = {entry.name: tar.extractfile(entry).read() for entry in tar}
RELAY = "SUM1\nSUM3\nSUM6\nDISK\nTAPE\nCARD\n"
MEDIA = ("--tape", "new.tap", "--cards", "text.cards")


class ReleaseCase(Case):
    def setUp(self):
        super().setUp()
        shutil.copytree(FIXTURES, self.folder, dirs_exist_ok=True)
        for name, content in STORED.items():
            self.write(name, content)

    def assert_in_order(self, text, *parts):
        """Runs of blanks count as one, so that columns may move."""
        rest = " ".join(text.split())
        for part in parts:
            self.assertIn(part, rest)
            rest = rest.split(part, 1)[1]


class StoredFiles(ReleaseCase):
    def test_the_disk_opens_whole(self):
        self.ti980("disk", "check", "user.dsk")
        self.assert_in_order(
            self.ti980("disk", "ls", "user.dsk").stdout, "ENCORE CONCODE protected 30 pages",
            "GUESTCOPY ASCII", "NOTE ASCII", "TWICE SEQCODE protected 1 page", "65 files")
        for name in ("NOTE", "GUESTCOPY"):
            self.assertEqual(self.ti980("disk", "get", "user.dsk", name).stdout,
                             "KEPT SINCE 0.1.0\n")
        self.assertEqual((self.folder / "user.dsk").read_bytes(), STORED["user.dsk"])

    def test_the_disk_boots_and_takes_writes(self):
        done = self.ti980("boot", "user.dsk", stdin="TWICE(4)\nPRIMES(12)\nCOPY(NOTE,LATER)\n")
        self.assert_in_order(done.stdout, "Encore is ready", "=8", "2 3 5 7 11 encore>")
        self.assertEqual(self.ti980("disk", "get", "user.dsk", "LATER").stdout,
                         "KEPT SINCE 0.1.0\n")
        self.ti980("disk", "check", "user.dsk")

    def test_ones_own_disk_is_found_where_it_was_kept(self):
        self.home.mkdir(parents=True)
        shutil.copy(self.folder / "user.dsk", self.home / "encore.dsk")
        self.assertIn("KEPT SINCE 0.1.0\n", self.ti980(stdin="COPY(NOTE,CONSOLE)\n").stdout)

    def test_the_snapshot_goes_on_with_its_disk_tape_and_cards(self):
        for core in ("portable", "native", None):
            options = ("--core", core) if core else ()
            self.assertEqual(self.ti980("boot", "--restore", "half.snap", *options).stdout,
                             "SUM6\nDISK\nTAPE\nCARD\n")

    def test_the_snapshot_can_be_debugged_and_saved_again(self):
        for name in ("relay.code.dbg", "relay.pas"):
            (self.folder / name).unlink()
        done = self.ti980("boot", "--monitor", "--restore", "half.snap", stdin=(
            "ps\nprocess 3\nbacktrace\nup\nprint total\nbreak kernel continue\ncontinue\nback 100\n"
            "save again.snap\n"))
        self.assert_in_order(done.stdout, "2 producer", "3 consumer", "delayed in box.receiver",
                             "relay.pas:34 slot.take", "total = 3", "Breakpoint 1", "in the past")
        self.assertEqual(self.ti980("boot", "--restore", "again.snap").stdout,
                         "SUM6\nDISK\nTAPE\nCARD\n")

    def test_the_object_file_runs_and_keeps_its_symbols(self):
        self.assertEqual(self.ti980("boot", "--load", "hello.obj").stdout, "HELLO, 1981\n")
        self.assert_in_order(self.ti980("asm", "-d", "hello.obj").stdout,
                             "START", "LDX =-13", "TYPE", "WDS 4,A,SKIP")

    def test_the_debug_file_names_lines_routines_and_values(self):
        self.assert_in_order(self.ti980("decode", "relay.code").stdout,
                             "slot.put", "item := value;", "CONTINUE")
        done = self.ti980("boot", "--system", "relay.code", "--monitor", *MEDIA, stdin=(
            "break relay.pas:74 if got = 2\ncontinue\nprint text\n"
            "print block.title\nprint total\nprint box.item\n"))
        self.assert_in_order(done.stdout, "relay.pas:74 paper.say(text)", "text = 'SUM3'",
                             "block.title = 'TAPE'", "total = 3", "box.item = 0")

    def test_the_code_file_runs_and_writes_the_same_tape(self):
        self.assertEqual(self.ti980("run", "relay.code", *MEDIA).stdout, RELAY)
        self.assertEqual((self.folder / "new.tap").read_bytes(), STORED["user.tap"])

    def test_the_card_file_loads(self):
        done = self.ti980("preface", "--cards", "relay.cards", "--tape", "new.tap", "--patience", 5,
                          stdin="PREFAC\nCRTOD1\n24\nGENCOR\nSMEFIL\n")
        self.assert_in_order(done.stdout, "STORED IN SECTORS 24 TO 26", "SUM6 DISK TAPE")

    def test_the_deck_passes_and_can_fail(self):
        self.assertIn("1 passed, 0 failed, 0 skipped", self.ti980("deck", "all.deck").stdout)
        self.write("all.deck", (FIXTURES / "all.deck").read_text().replace("| DECK", "| CARD"))
        self.assertIn("0 passed, 1 failed", self.ti980("deck", "all.deck", status=1).stdout)


class Scripts(ReleaseCase):
    def test_sources_still_compile_and_assemble(self):
        self.assertEqual(self.ti980("run", "relay.pas", *MEDIA).stdout, RELAY)
        self.ti980("asm", "hello.asm", "-onew.obj", "--listing=new.lst")
        self.assertEqual(self.ti980("--load", "new.obj").stdout, "HELLO, 1981\n")

    def tour(self, script):
        """The transcript of a monitor script, and the trace that it wrote."""
        for name in ("reel.tap", "half.snap", "copy.dsk"):
            (self.folder / name).unlink(missing_ok=True)
        self.write("tour.mon", script)
        done = self.ti980("boot", "--system", "relay.code", "--script", "tour.mon")
        # How many checkpoints the history has depends on the host's speed.
        return re.sub(".*checkpoints.*", "", done.stdout), (self.folder / "events.txt").read_text()

    def test_the_monitor_script(self):
        transcript, events = self.tour((FIXTURES / "tour.mon").read_text())
        self.assert_in_order(
            transcript, "SUM1", "Breakpoint 1, relay.pas:29 in slot.put", "value = 2",
            "#1 relay.pas:48 producer", "n = 2", "delayed in box.receiver", "box closed 2 producer",
            "total = 1", "=> 34 if item = 0", "=> 266 DELAY", "relay.pas:35", "relay.pas:36",
            "in the past", "SUM5", "Breakpoint 2, relay.pas:34", "relay.pas:72", "Watch 3",
            "old 5 new 8", "Watch 3", "old 5 new 8", "07BD", "GATE_ENTER+1", "reel.tap", "SUM8",
            "By virtual instruction", "By firmware routine", "By process", "By Pascal line",
            "Breakpoint 16 at kernel call io", "DISK TAPE CARD", "sourced", "echo [TEXT]", "DONE")
        self.assertNotIn("NOT REACHED", transcript)
        self.assertIn("INDEX", events)
        self.assertIn("traceEvents", json.loads((self.folder / "events.json").read_text()))
        self.assertEqual((self.folder / "copy.dsk").read_bytes()[100 * 512:][:4], b"DISK")

    def test_every_abbreviation_does_what_its_word_does(self):
        lines = [[word.split("|") for word in line.split()]
                 for line in (FIXTURES / "abbreviations.txt").read_text().splitlines()]

        def script(spell):
            return "".join(" ".join(map(spell, words)) + "\n" for words in lines)

        full = self.tour(script(lambda word: word[0]))
        self.assertEqual(self.tour(script(lambda w: w[0].upper() if w[1:] else w[0])), full)
        for n in range(1, max(len(word) for words in lines for word in words)):
            self.assertEqual(self.tour(script(lambda word: word[n % len(word)])), full, n)

    def test_every_option_is_known_and_takes_what_it_took(self):
        for line in (FIXTURES / "options.txt").read_text().splitlines():
            command, option, *value = line.split()
            with self.subTest(line):
                # Options are read from the left, and an option with a value swallows --help.
                done = self.ti980(command, option, *value, "--help")
                self.assertRegex(done.stdout, f"^usage: ti980 {command}")
                if value:
                    self.ti980(command, option, status=2)

    def test_the_disk_actions(self):
        self.ti980("disk", "new", "a.img", "--to", "interleaved")
        self.ti980("disk", "put", "a.img", "-", "MEMO", "--keep-case", "--kind=ascii", "--protect",
                   stdin="Memo\n")
        self.ti980("disk", "put", "a.img", "more.mon", "--replace", "--force")
        self.ti980("disk", "convert", "a.img", "b.tap.gz")
        self.assertEqual(self.ti980("disk", "get", "b.tap.gz", "MEMO", "-").stdout, "Memo\n")
        self.assertEqual(len(self.ti980("disk", "get", "--raw", "a.img", "MEMO").stdout), 512)
        self.ti980("disk", "rm", "--force", "a.img", "MEMO", "MORE")
        self.ti980("disk", "check", "--repair", "a.img")
        self.ti980("disk", "recover", "a.img", "found")
        self.assertIn(b"Memo\n", [path.read_bytes() for path in (self.folder / "found").iterdir()])

    def test_exit_statuses(self):
        self.write("bad.pas", "begin nothing end.\n")
        self.write("bad.asm", " NOTHING\n")
        self.write("bad.mon", "nothing\n")
        self.write("stuck.pas", "type m = monitor var q: queue; procedure entry p; "
                   "begin delay(q) end; begin end; var v: m; begin init v; v.p end.\n")
        self.write("newer.snap", STORED["half.snap"][:8] + b"\xff" + STORED["half.snap"][9:])
        for status, lines in enumerate([
            ["--version", "--help", "-h", "help", "help disk", "deck --list", "deck timing",
             "compile --show-prefix", "compile --sequential twice.pas -o t.code -g",
             "compile --concurrent -- relay.pas", "punch relay.code", "run twice.pas 1 --stats",
             "run twice.pas 1 --speed 1000 --keep-case --raw-keys --monitor-key ctrl-b",
             "--scratch --speed max --printer paper.txt --monitor-key ^B"],
            ["compile bad.pas", "run bad.pas", "asm bad.asm -o bad.obj", "run twice.pas 0",
             "run twice.pas 100", "run stuck.pas", "boot user.dsk --script bad.mon"],
            ["nothing", "boot --nothing", "asm", "boot missing.dsk", "boot relay.pas",
             "boot --restore newer.snap", "boot --speed nothing", "deck missing.deck",
             "disk new user.dsk", "decode missing.code", "fetch --from missing"],
            ["boot --system relay.code --max-time 0.5"],
        ]):
            for line in lines:
                with self.subTest(line):
                    self.ti980(*line.split(), status=status)


if __name__ == "__main__":
    main()
