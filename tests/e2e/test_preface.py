"""The boot loader, PREFACE and `ti980 punch`, as their operator sees them."""
import os
import pty
import random
import re
import resource
import select
import shutil
import struct
import subprocess

from harness import ORIGINALS, TI980, Case, main, needs_originals

SECTOR = 512
MARK = bytes(4)
ADDRESS = "SECTOR ADDRESS IN DECIMAL = ? "

# Long enough to take several cards and sectors.
PROGRAM = """
TYPE IODEVICE = (TYPEDEVICE, DISKDEVICE, TAPEDEVICE, PRINTDEVICE, CARDDEVICE);
  IOOPERATION = (INPUT, OUTPUT, MOVE, CONTROL);
  IOPARAM = RECORD OPERATION: IOOPERATION; STATUS, ARG: INTEGER END;
VAR PARAM: IOPARAM; C: CHAR;
BEGIN
  PARAM.OPERATION := OUTPUT;
%s
END.
"""
PANGRAM = "PACK MY BOX WITH FIVE DOZEN LIQUOR JUGS\n"


def tape_file(*records):
    lengths = [struct.pack("<I", len(record)) for record in records]
    return b"".join(n + r + bytes(len(r) % 2) + n for n, r in zip(lengths, records)) + MARK


def sectors_of(data):
    return [data[i:i + SECTOR].ljust(SECTOR, b"\0") for i in range(0, len(data), SECTOR)]


def check_column(columns, check):
    """CRC-12 by long division, as docs/preface.md defines it."""
    remainder = check << 12 * len(columns)
    remainder ^= int("".join(f"{column:03X}" for column in columns), 16) << 12
    while remainder >> 12:
        remainder ^= 0x180F << remainder.bit_length() - 13
    return remainder


def punch(words, counts=None):
    """A card file's lines, made from the description in docs/preface.md."""
    cards, check = [], 0
    for number, first in enumerate(range(0, len(words), 57), 1):
        here = words[first:first + 57]
        digits = "".join(f"{word:04X}" for word in here).ljust(76 * 3, "0")
        columns = [0x805 if first + 57 >= len(words) else 5, number,
                   len(here) if counts is None else counts]
        columns += [int(digits[i:i + 3], 16) for i in range(0, len(digits), 3)]
        check = check_column(columns, check)
        cards.append(" ".join(f"{column:03X}" for column in columns + [check]))
    return cards


def random_words(count, seed=1):
    generator = random.Random(seed)
    return [generator.randrange(1 << 16) for _ in range(count)]


def packed(words):
    return struct.pack(f"<{len(words)}H", *words)


def dump_line(place, words):
    characters = "".join(chr(b) if 32 <= b < 127 else "." for b in packed(words))
    return f"{place:04X}  {''.join(f'{word:04X} ' for word in words)} {characters}\n"


class Bench(Case):
    def preface(self, lines, *options, status=0):
        """Start PREFACE and type the lines, which are separated by commas."""
        typed = "PREFAC\n" + lines.replace(",", "\n") + "\n"
        return self.ti980("preface", "--max-time", 3000, *options, stdin=typed, status=status)

    def replies(self, lines, *options):
        """What PREFACE types, but for its prompts and the echo."""
        pattern = r"ENTER COMMAND\n(.*\n)?|.*= ?\? .*\n"
        return re.sub(pattern, "", self.preface(lines, *options).stdout).splitlines()

    def compile(self, text=PANGRAM):
        typing = "".join(f"  C := '(:{ord(c)}:)'; IO(C, PARAM, TYPEDEVICE);\n" for c in text)
        self.ti980("compile", self.write("test.pas", PROGRAM % typing), "-o", "test.code")
        return (self.folder / "test.code").read_bytes()

    def punch_program(self):
        self.compile()
        self.ti980("punch", "test.code", "-o", "test.cards")
        return "--cards", "test.cards"

    def cards(self, lines):
        return "--cards", self.write("deck.cards", "\n".join(["ti980 cards 1"] + lines))

    def tape(self, content):
        return "--tape", self.write("reel.tap", content)

    def saved(self, first, count):
        return (self.folder / "d1.dsk").read_bytes()[first * SECTOR:(first + count) * SECTOR]

    def disk_with_program(self):
        return (bytes(24 * SECTOR) + self.compile()).ljust(4800 * SECTOR, b"\0")


class Retracing1981(Bench):
    @needs_originals
    def test_kernel_test_13_runs_from_cards(self):
        disk = sectors_of((ORIGINALS / "solo.rk05.dsk").read_bytes())
        length, *pages = struct.unpack("<256H", disk[1047])
        self.write("k13.code", b"".join(disk[page] for page in pages[:length]))
        self.ti980("punch", "k13.code", "-o", "k13.cards")
        done = self.preface("CRTOD1,24,GENCOR,SMEFIL", "--cards", "k13.cards", status=1)
        self.assertEqual(done.stdout.split("SYSTEM READY")[1].split(),
                         "999 0 SYSTEM LINE 129 RANGE ERROR".split())

    @needs_originals
    def test_solo_comes_from_its_distribution_tape(self):
        shutil.copy(ORIGINALS / "soloDiskImage.tap", self.folder / "solo.tap")
        done = self.ti980("preface", "--tape", "solo.tap", "--save", "d1.dsk", stdin=(
            "PREFAC\nMT2.D1\n0\nSTORVM\nLOADVM\nLIST(CATALOG,CONCODE,CONSOLE)\n"))
        self.assertIn("STORED IN SECTORS 0 TO 4799\n", done.stdout)
        self.assertIn("LOADVM\nSYSTEM READY\n", done.stdout)
        tape = tape_file(*sectors_of(self.saved(0, 4800))) + MARK
        self.assertEqual(tape, (ORIGINALS / "soloDiskImage.tap").read_bytes())
        self.assertRegex(done.stdout, "JOBSTREAM +CONCODE +PROTECTED +17 PAGES")

    def test_a_program_runs_from_cards(self):
        done = self.preface("CRTOD1,24,GENCOR,SMEFIL", *self.punch_program())
        last = 23 + len(sectors_of(self.compile()))
        self.assertEqual(done.stdout, (
            f"SFN = ? PREFAC\nENTER COMMAND\nCRTOD1\n{ADDRESS}24\nSTORED IN SECTORS 24 TO {last}\n"
            f"ENTER COMMAND\nGENCOR\nVFN = ? SMEFIL\nSYSTEM READY\n{PANGRAM}"))
        self.assertIn("D1 was not kept; --save", done.stderr)

    def test_encore_comes_from_tape(self):
        self.ti980("disk", "new", "encore.dsk")
        self.ti980("disk", "convert", "encore.dsk", "encore.tap")
        done = self.preface("MT2.D1,0,STORVM,LOADVM,LIST", "--tape", "encore.tap")
        self.assertRegex(done.stdout, "(?s)LOADVM\nSYSTEM READY\n.*LIST\n.*HELLOTEXT")

    def test_a_system_comes_from_tape_and_is_kept(self):
        disk = self.disk_with_program()
        done = self.preface("MT2.D1,0,STORVM,LOADVM", *self.tape(tape_file(*sectors_of(disk))),
                            "--save", "d1.dsk")
        self.assertRegex(done.stdout, (
            "MT2.D1\n.*0\nSTORED IN SECTORS 0 TO 4799\nENTER COMMAND\nSTORVM\n"
            f"STORED IN SECTORS 4800 TO 48..\nENTER COMMAND\nLOADVM\nSYSTEM READY\n{PANGRAM}$"))
        self.assertIn("where the kernel file lies, are not kept", done.stderr)
        self.assertEqual(self.saved(0, 4800), disk)
        self.assertEqual(self.ti980("boot", "d1.dsk").stdout, "SYSTEM READY\n" + PANGRAM)


class Dialogue(Bench):
    def test_the_boot_loader_asks_again(self):
        done = self.ti980("preface", stdin="PREFACE\nPREFA\n\nSMEFIL\n prefac \n")
        unknown = "NO SUCH FILE; D0 HAS PREFAC SMEFIL\n"
        self.assertEqual(done.stdout, (
            f"SFN = ? PREFACE\n{unknown}SFN = ? PREFA\n{unknown}SFN = ? \n{unknown}"
            "SFN = ? SMEFIL\nNOT A SYSTEM FILE\nSFN = ?  PREFAC \nENTER COMMAND\n"))
        self.assertEqual(done.stderr, "")

    def test_a_wrong_command_asks_again(self):
        wrong = ["", "LOAD", "LOADVMS", "LOAD VM", "X" * 300, "LOADVM" + " " * 80 + "X"]
        self.assertEqual(
            self.replies(",".join(wrong + ["loadvm"]), "--keep-case"),
            ["NO SUCH COMMAND; THERE ARE LOADVM GENCOR STORVM MT1.D1 MT2.D1 CRTOD1 D1TOLP CMTOLP"]
            * len(wrong) + ["NO KERNEL FILE ON D1; USE STORVM"])

    def test_a_wrong_number_asks_again(self):
        wrong = ["", "X", "-1", "2 4", "24X", "1.5", "9792", "9800", "32768", "65560", "/", ":",
                 "9" * 30, "0" * 80 + "24"]
        self.assertEqual(
            self.replies(",".join(["CRTOD1"] + wrong + [" 009791 "]), *self.cards(punch([1]))),
            ["A SECTOR IS A NUMBER FROM 0 TO 9791"] * len(wrong)
            + ["STORED IN SECTORS 9791 TO 9791"])

    def test_keys_are_erased(self):
        self.assertEqual(self.replies("CRTOD1,\b\b13\b8\x7f2", *self.cards(punch([1]))),
                         ["STORED IN SECTORS 12 TO 12"])

    def test_the_bell_key_cancels_a_question(self):
        done = self.preface("CRTOD1,2\a,GENCOR,\a")
        self.assertIn(f"{ADDRESS}2\nCANCELLED\nENTER COMMAND\nGENCOR\n", done.stdout)
        self.assertTrue(done.stdout.endswith("VFN = ? \nCANCELLED\nENTER COMMAND\n"))

    def test_the_bell_key_stops_a_dump_at_a_terminal(self):
        keyboard, line = pty.openpty()
        self.addCleanup(os.close, keyboard)
        with subprocess.Popen([TI980, "preface", "--speed", "50", "--printer", "paper"],
                              stdin=line, stdout=line, stderr=line, cwd=self.folder,
                              env=self.env) as process:
            os.close(line)
            try:
                for awaited, keys in [(b"SFN = ? ", b"prefac\rd1tolp\r0\r9791\r"),
                                      (b"TO SECTOR =? 9791\r\n", b"\a"), (b"CANCELLED", b"\4")]:
                    screen = b""
                    while awaited not in screen:
                        self.assertTrue(select.select([keyboard], [], [], 20)[0], screen)
                        screen += os.read(keyboard, 4096)
                    os.write(keyboard, keys)
                self.assertEqual(process.wait(20), 0)
            finally:
                process.kill()


class MemoryImages(Bench):
    def test_gencor_asks_again_and_refuses_preface(self):
        self.assertEqual(self.replies("GENCOR,SMEFILE,PREFAC"), [
            "NO SUCH FILE; D0 HAS PREFAC SMEFIL", "NOT A PROGRAM FOR LOWER MEMORY"])

    def assemble(self, origin):
        """A program in two parts, which types the sum of a word of each and of the gap."""
        self.write("bare.asm", f" ORG 300\nONE DATA 64\n ORG {origin}\nTWO DATA 1\nGO @LDA ONE\n"
                   " @ADD TWO\n @ADD 200\n WDS 4,A\n IDL\n END GO\n")
        self.ti980("asm", "bare.asm", "-o", "bare.obj")
        return "--load", "bare.obj"

    def test_any_object_that_fits_is_loaded(self):
        for commands in "GENCOR,SMEFIL", "STORVM,LOADVM":
            done = self.preface(commands, *self.assemble(32768 - 10))
            self.assertTrue(done.stdout.endswith("\nA"), done.stdout)
        self.assertEqual(self.replies("GENCOR,SMEFIL,STORVM", *self.assemble(32768 - 9)),
                         ["NOT A PROGRAM FOR LOWER MEMORY"] * 2)

    def test_loadvm_notices_a_damaged_kernel_file(self):
        label = ord("V") << 8 | ord("M")
        for sector, words in [(4803, [1]), (4800, [label, 0]), (4800, [label, 32769])]:
            replies = self.replies(f"STORVM,CRTOD1,{sector},LOADVM", *self.cards(punch(words)))
            self.assertEqual(replies[-1], "KERNEL FILE DAMAGED; USE STORVM")

    def test_the_kernel_reports_a_blank_disk(self):
        self.assertIn("SYSTEM LOAD ERROR", self.preface("GENCOR,SMEFIL", status=1).stdout)

    def test_settings_reach_the_kernel(self):
        cards = self.punch_program()
        done = self.preface("CRTOD1,6000,STORVM,LOADVM", *cards, "--system-sector", 6000)
        self.assertTrue(done.stdout.endswith(PANGRAM))
        done = self.preface("CRTOD1,24,GENCOR,SMEFIL", *cards, "--queue-trace")
        self.assertIn("ARRIVAL", done.stdout)
        done = self.preface("CRTOD1,24,GENCOR,SMEFIL", *cards, "--core-blocks", 1, status=1)
        self.assertIn("CORE LIMIT", done.stdout)
        done = self.preface("GENCOR,SMEFIL", "--system", "test.code")
        self.assertTrue(done.stdout.endswith(PANGRAM))

    def test_each_setting_has_its_word(self):
        names = ("SYSTEM_SECTOR CORE_BLOCKS TICK_LENGTH SMALL_INCREMENT HAND_CLOCK QUEUE_TRACE "
                 "INSTRUCTION_TRACE").split()
        self.write("words.asm", "".join(f"{name} DATA 0\n" for name in names))
        self.ti980("asm", "words.asm", "-o", "words.obj")
        self.preface("STORVM,D1TOLP,4801,4801", "--load", "words.obj", "--printer", "paper",
                     "--system-sector", 2, "--core-blocks", 3, "--tick", 4, "--small-increment", 5,
                     "--hand-clock", "--queue-trace", "--instruction-trace")
        self.assertIn("0000  0002 0003 0004 0005 0001 0001 0001 0000",
                      (self.folder / "paper").read_text())

    def test_wrong_settings_are_refused(self):
        for value in "0", "10001", "-1", "1x", "9" * 30:
            self.assertIn("--tick needs a number from 1 to 10000",
                          self.ti980("preface", "--tick", value, status=2).stderr)
        done = self.ti980("preface", *self.assemble(0), "--hand-clock", status=2)
        self.assertIn("has no word HAND_CLOCK", done.stderr)


class Cards(Bench):
    def test_punch_follows_the_documented_format(self):
        code = self.compile()
        lines = self.ti980("punch", "test.code").stdout.splitlines()
        self.assertEqual(lines[0], "ti980 cards 1")
        self.assertEqual(lines[2:], punch(struct.unpack(f"<{len(code) // 2}H", code)))

    def test_punch_and_the_reader_refuse_wrong_files(self):
        code = self.compile()
        for arguments, cause in [
                (["punch", "test.pas", "-o", "out"], "not a code file"),
                (["punch", "test.code", "-o", "./test.code"], "is not a card file"),
                (["punch", "test.code", "-o", "test.pas"], "is not a card file"),
                (["preface", "--cards", "test.code"], "`ti980 punch` makes cards")]:
            self.assertIn(cause, self.ti980(*arguments, status=2).stderr)
        self.assertEqual((self.folder / "test.code").read_bytes(), code)
        self.assertFalse((self.folder / "out").exists())

    def test_punch_warns_of_sequential_code(self):
        source = self.write("job.pas", "PROGRAM P(VAR PARAM: ARGLIST); BEGIN END.")
        self.ti980("compile", source, "-o", "job.code")
        self.assertIn("the kernel cannot start it", self.ti980("punch", "job.code").stderr)

    def test_punch_replaces_old_cards(self):
        old = self.cards(["000"])[1]
        self.compile()
        self.ti980("punch", "test.code", "-o", old)
        self.assertEqual(old.read_text(), self.ti980("punch", "test.code").stdout)

    def test_decks_of_many_lengths_arrive_whole(self):
        decks = [random_words(n, n) for n in (32768, 1, 2, 3, 56, 57, 58, 255, 256, 257)]
        self.preface(",".join(f"CRTOD1,{200 * i}" for i in range(len(decks))),
                     *self.cards(sum(map(punch, decks), [])), "--save", "d1.dsk")
        for i, words in enumerate(decks):
            self.assertEqual(self.saved(200 * i, 200), packed(words).ljust(200 * SECTOR, b"\0"))

    def test_a_bad_deck_stores_nothing_and_spares_the_next(self):
        a, b, c = punch(random_words(150))
        good = random_words(100, 2)
        for bad, cause in [
                ([b, c], "CARD 1 IS OUT OF ORDER"),
                ([a, c, b], "CARD 2 IS OUT OF ORDER"),
                ([a, b], "CARD 3 IS OUT OF ORDER"),
                ([a, "900 880", b, c], "CARD 2 IS NOT A BINARY CARD"),
                ([a[:12] + "000" + a[15:], b, c], "CARD 1 IS DAMAGED"),
                ([a, punch(random_words(150, 3))[1], c], "CARD 2 IS DAMAGED"),
                (punch([1], counts=0), "CARD 1 IS DAMAGED"),
                (punch([1], counts=58), "CARD 1 IS DAMAGED"),
                (punch([0] * 32769), "DECK TOO LONG")]:
            with self.subTest(cause):
                self.assertEqual(
                    self.replies("CRTOD1,0,CRTOD1,1", *self.cards(bad + punch(good)),
                                 "--save", "d1.dsk"), [cause, "STORED IN SECTORS 1 TO 1"])
                self.assertEqual(self.saved(0, 2), bytes(SECTOR) + sectors_of(packed(good))[0])
                (self.folder / "d1.dsk").unlink()

    def test_the_hopper_runs_out(self):
        self.assertEqual(self.replies("CRTOD1,0,CRTOD1,0", *self.cards(punch([0] * 200)[:3])),
                         ["CARD 4 IS MISSING", "NO CARDS IN THE READER"])

    def test_a_deck_must_fit_on_d1(self):
        self.assertEqual(self.replies("CRTOD1,9791,CRTOD1,9790", *self.cards(punch([1] * 257) * 2)),
                         ["PAST THE END OF D1", "STORED IN SECTORS 9790 TO 9791"])


class Tapes(Bench):
    def test_mt1_takes_the_next_file_and_mt2_the_first(self):
        first, second = [b"A" * SECTOR, b"odd"], [b"B" * SECTOR]
        replies = self.replies("MT1.D1,10,MT1.D1,12,MT1.D1,0,MT1.D1,13,MT2.D1,15", "--save",
                               "d1.dsk", *self.tape(tape_file(*first) + tape_file(*second) + MARK))
        self.assertEqual(replies, [
            "STORED IN SECTORS 10 TO 11", "STORED IN SECTORS 12 TO 12",
            "NO MORE FILES; TAPE REWOUND", "STORED IN SECTORS 13 TO 14",
            "STORED IN SECTORS 15 TO 16"])
        self.assertEqual(self.saved(10, 7),
                         b"".join(r.ljust(SECTOR, b"\0") for r in first + second + first + first))

    def test_no_tape(self):
        self.assertEqual(self.replies("MT1.D1,0,MT2.D1,0"), ["TAPE NOT READY"] * 2)

    def test_failures_say_what_was_stored_and_leave_the_file(self):
        one, unreadable = tape_file(b"ok")[:-4], struct.pack("<I", 0x80000002)
        for start, records, cause in [
                (9791, tape_file(b"ok", b"ok", b"ok"), "PAST THE END OF D1"),
                (5, tape_file(b"ok", bytes(514), b"ok"), "TAPE RECORD LONGER THAN A SECTOR"),
                (5, one + unreadable + b"no" + unreadable + tape_file(b"ok"), "TAPE ERROR")]:
            tape = self.tape(records + tape_file(*[b"x"] * 7))
            self.assertEqual(
                self.replies(f"MT1.D1,{start},MT1.D1,0", *tape),
                [cause, f"STORED IN SECTORS {start} TO {start}", "STORED IN SECTORS 0 TO 6"])

    def test_blank_tape_ends_a_command(self):
        whole = tape_file(b"ok")
        half_a_record = whole[:-7]
        for rest, cause in (b"", "TAPE ENDS WITHOUT A MARK"), (half_a_record, "TAPE ERROR"):
            self.assertEqual(self.replies("MT2.D1,0", *self.tape(whole[:-4] + rest)),
                             [cause, "STORED IN SECTORS 0 TO 0"])
        for content in b"", whole:
            self.assertEqual(self.replies("MT1.D1,0,MT1.D1,0", *self.tape(content))[-1],
                             "NO MORE FILES; TAPE REWOUND")


class Dumps(Bench):
    def test_d1tolp_prints_words_and_characters(self):
        words = random_words(512)
        replies = self.replies("CRTOD1,9790,D1TOLP,X,9790,9792,9789,9791", "--printer", "paper",
                               *self.cards(punch(words)))
        self.assertEqual(replies[1:], ["A SECTOR IS A NUMBER FROM 0 TO 9791"] * 2
                         + ["THAT IS BEFORE THE FIRST SECTOR"])
        expected = ""
        for first in range(0, 512, 16):
            line = words[first:first + 16]
            expected += f"D1 SECTOR {9790 + first // 256}\n" if first % 256 == 0 else ""
            expected += dump_line(first % 256, line) + ("\n" if first % 256 == 240 else "")
        self.assertEqual((self.folder / "paper").read_text(), expected)

    def test_cmtolp_prints_whole_lines_of_memory(self):
        """CRTOD1 leaves its deck at >4000."""
        words = random_words(64)
        self.preface("CRTOD1,0,CMTOLP,4000,403F,cmtolp,>401f,>4020,CMTOLP,04035,4035",
                     "--keep-case", "--printer", "paper", *self.cards(punch(words)))
        lines = [dump_line(0x4000 + i, words[i:i + 16]) for i in range(0, 64, 16)]
        self.assertEqual((self.folder / "paper").read_text(), "".join(
            f"CENTRAL MEMORY\n{''.join(part)}\n" for part in (lines, lines[1:3], lines[3:])))

    def test_cmtolp_shows_what_a_run_has_left(self):
        """Word 10 is TICK_LENGTH, and the program lies above the kernel."""
        code = self.compile()
        script = ("send PREFAC,send GENCOR,send SMEFIL,continue,"
                  "reset,send PREFAC,send CMTOLP,send 0,send 3FFF,continue").replace(",", "\n")
        self.ti980("preface", "--system", "test.code", "--tick", 0x1234, "--printer", "paper",
                   "--script", self.write("script", script))
        lines = (self.folder / "paper").read_text().splitlines()[1:-1]
        memory = [int(word, 16) for line in lines for word in line.split()[1:17]]
        self.assertEqual(memory[10], 0x1234)
        self.assertIn(code, packed(memory))

    def test_cmtolp_reaches_all_of_memory(self):
        self.preface("CMTOLP,0,FFFF", "--printer", "paper")
        lines = (self.folder / "paper").read_text().splitlines()
        self.assertEqual([line[:4] for line in lines[1:-1]],
                         [f"{address:04X}" for address in range(0, 1 << 16, 16)])

    def test_cmtolp_asks_again_for_a_wrong_address(self):
        wrong = ["", ">", ">>1", "-1", "1 2", "10000", "F" * 30, "/", ":", "@", "G", "1G", "0X10"]
        refusals = ["AN ADDRESS IS A HEXADECIMAL NUMBER FROM 0 TO FFFF"] * len(wrong)
        replies = self.replies(",".join(["CMTOLP", *wrong, "8001", *wrong, "7FFF", "8000", "\a"]),
                               "--printer", "paper")
        self.assertEqual(replies[:29], 2 * refusals + 2 * ["THAT IS BEFORE THE FIRST ADDRESS"]
                         + ["CANCELLED"])
        self.assertEqual((self.folder / "paper").read_text(), "")


class Traces(Bench):
    def trace(self, *options):
        """What the console shows after the greeting, and the paper."""
        done = self.preface("GENCOR,SMEFIL", "--system", "test.code", "--printer", "paper",
                            *options)
        paper = (self.folder / "paper").read_text()
        (self.folder / "paper").unlink()
        return done.stdout.split("SYSTEM READY\n")[1], paper

    def test_the_instruction_trace_goes_to_the_printer_the_console_or_both(self):
        self.compile("%")
        console, paper = self.trace("--instruction-trace")
        self.assertEqual(console, "%")
        self.assertRegex(paper, r"^ 1 132 Q 0 G \d+ B ")
        for options, printed in ([], ""), (["--instruction-trace"], paper):
            console, also = self.trace("--console-trace", *options)
            self.assertEqual((console.count("%"), console.replace("%", ""), also),
                             (1, paper, printed))


class Files(Bench):
    def test_a_named_disk_is_changed_unless_scratch(self):
        disk = self.disk_with_program()
        self.write("d1.dsk", disk)
        cards = self.cards(punch([0x4241]))
        self.preface("CRTOD1,100", "d1.dsk", *cards, "--scratch")
        self.assertEqual(self.saved(0, 4800), disk)
        done = self.preface("CRTOD1,100,STORVM,LOADVM", "d1.dsk", *cards)
        self.assertTrue(done.stdout.endswith(PANGRAM))
        self.assertIn("from 4800 on", done.stderr)
        self.assertEqual(self.saved(0, 9792), disk[:100 * SECTOR] + b"AB" + disk[100 * SECTOR + 2:])

    def test_save_overwrites_nothing(self):
        self.write("old", "precious")
        for options, cause in [(["old"], "exists already"), (["no/new"], "No such file"),
                               (["new", "--tape", "./new"], "the file of --tape already")]:
            done = self.preface("STORVM", "--save", *options, status=2)
            self.assertIn(cause, done.stderr)
            self.assertEqual(done.stdout, "")
        self.assertIn("new was not made", self.preface("STORVM", "--save", "new").stderr)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["old"])
        self.assertEqual((self.folder / "old").read_text(), "precious")

    def test_failed_writes_are_reported(self):
        self.write("d1.dsk", self.disk_with_program())
        done = subprocess.run(
            [TI980, "preface", "d1.dsk", *self.cards(punch([1])), "--printer", "paper"],
            input="PREFAC\nCRTOD1\n100\nD1TOLP\n0\n1\n", text=True, capture_output=True, timeout=60,
            cwd=self.folder, env=self.env,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertEqual(done.returncode, 2)
        self.assertIn("\nD1 ERROR\nENTER COMMAND\n", done.stdout)
        self.assertTrue(done.stdout.endswith("\nPRINTER ERROR\nENTER COMMAND\n"))


if __name__ == "__main__":
    main()
