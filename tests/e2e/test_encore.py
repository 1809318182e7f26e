"""Encore's commands and drivers, as a user meets them."""
import random
import re
import time

from encore import EXAMPLES, GREETING, PROMPT, EncoreCase
from harness import ROOT, Case, main, needs_originals
from terminal import Terminal

MALFORMED = "DO: a command is NAME or NAME(ARGUMENT, ...); HELP shows some\n"
PRIMES = "    2    3    5    7\n"


def misuse(name):
    return f"{name}: the arguments are not right; HELP({name}) explains them\n"


def missing(program, name):
    return f"{program}: there is no file called {name}; LIST shows what there is\n"


def text_of(length, seed=0):
    chance = random.Random(seed)
    return "".join(chance.choices("ABCDEFGH\n", k=length - 1)) + "\n"


class Starting(Case):
    def test_bare_command_boots_encore_and_keeps_the_users_files(self):
        done = self.ti980(stdin="COPY(CONSOLE, MINE)\n#  KEPT\n#  \n")
        self.assertTrue(done.stdout.startswith(GREETING + PROMPT))
        self.assertRegex(done.stderr, r"\Ati980: .*`ti980 fetch`.*\n\Z")
        self.assertEqual(self.ti980("disk", "get", "encore", "MINE").stdout, "#  KEPT\n")
        self.assertEqual([path.name for path in self.home.iterdir()], ["encore.dsk"])
        self.assertEqual(self.ti980("boot", "encore").stderr, "")

    @needs_originals
    def test_bare_command_prefers_solo(self):
        self.install_originals()
        done = self.ti980()
        self.assertEqual((done.stdout, done.stderr), ("SYSTEM READY\nDO:\n", ""))

    def test_new_disk_replaces_nothing(self):
        precious = self.write("mine.dsk", "precious")
        (self.folder / "link").symlink_to("nowhere")
        for name, cause in [("mine.dsk", "exists already"), ("link", "exists already"),
                            ("encore", "your own disk"), ("solo", "your own disk"),
                            ("no/such.dsk", "No such file")]:
            self.assertIn(cause, self.ti980("disk", "new", name, status=2).stderr)
        self.assertEqual(precious.read_text(), "precious")
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["link", "mine.dsk"])

    def test_new_disk_takes_its_container_from_its_name(self):
        self.ti980("disk", "new", "e.rk05.gz")
        self.assertIn("interleaved image, gzipped", self.ti980("disk", "check", "e.rk05.gz").stdout)
        self.assertEqual(self.ti980("boot", "e.rk05.gz").stdout, GREETING + PROMPT)


class Commands(EncoreCase):
    def test_syntax(self):
        self.expect(
            ("", ""), (' "only a comment"', ""), ("PRIMES(10)", PRIMES), ("PRIMES 10", PRIMES),
            (' PRIMES "to" ( 10 ) ; "ten', PRIMES), ("PRIMES(10,A,TRUE,4,5,6,7,8,9)", PRIMES),
            ("PRIMES(10,A,TRUE,4,5,6,7,8,9,0)", "DO: a command may have at most 9 arguments\n"),
            ("PRIMES(32768)", "DO: a number may be at most 32767\n"),
            ("ABCDEFGHIJKLM", "DO: a name may have at most 12 characters\n"),
            ("X" * 500, "DO: a line may have at most 131 characters\n"),
            *[(bad, MALFORMED) for bad in ["PRIMES(", "PRIMES()", "PRIMES(1", "PRIMES 1)", "7", "?",
                                           "PRIMES(1,)", "PRIMES(1 2)", "PRIMES(1X)", "LIST;;"]],
            ("NOSUCH", "DO: there is no program called NOSUCH; HELP shows some\n"),
            ("DINING", "DO: DINING is a concurrent program: try START(DINING)\n"),
            ("TOUR", "DO: TOUR is a text: try LIST(TOUR)\n"),
            ("NEXT", "DO: NEXT is not a program\n"))
        self.expect(("primes(10)", PRIMES), ("PRIMEX\bS(10)", PRIMES), options=["--keep-case"])

    def test_mistakes(self):
        self.expect(
            *[(command, misuse(re.match(r"\w+", command)[0])) for command in [
                "COPY", "COPY(TOUR)", "COPY(1,2)", "DO", "EDIT", "FILE", "FILE(BURN,TOUR)",
                "FILE(CREATE,X,1,ODD,FALSE)", "LIST(CATALOG,ODD)", "MOVE(0)", "START",
                "START(DINING,1)"]],
            *[(f"{program}(NO{rest})", missing(program, "NO")) for program, rest in [
                ("COPY", ",X"), ("DO", ""), ("EDIT", ",X"), ("LIST", ""), ("START", "")]],
            ("COPY(TOUR,DOTEXT)", "COPY: DOTEXT is protected\n"),
            ("COPY(NEXT,X)", "COPY: NEXT is not a text\n"),
            ("COPY(PRINTER,X)", "PRINTER: it cannot be a source\n"),
            ("COPY(TOUR,CARDS)", "CARDS: it cannot be a destination\n"),
            ("COPY(TOUR,LIST)", "LIST: this is a command, not a source or a destination\n"),
            ("COPY(DISK,X)", "DISK: name the file itself, not DISK\n"),
            ("LIST(TOUR,X)", "LIST: X is not a driver, such as CONSOLE or PRINTER\n"),
            ("START(HELLO)", "START: HELLO is sequential: type its name to run it\n"),
            ("TAPE", "TAPE: this is a driver, not a command; HELP(TAPE) explains it\n"),
            ("HELP(NO)", "HELP: there is nothing on NO; HELP alone lists the topics\n"),
            ("LIST(X)", missing("LIST", "X")))

    def test_every_command_and_driver_has_help(self):
        folder = ROOT / "disks/encore"
        topics = {path.stem for part in ["commands", "drivers", "help"]
                  for path in (folder / part).iterdir()}
        self.expect(*[(f"HELP({topic})", (folder / f"help/{topic}.txt").read_text())
                      for topic in sorted(topics)])

    def test_listing_agrees_with_the_host(self):
        listing, code, text = self.answers("LIST", "LIST(CATALOG, CONCODE)", "LIST(HELLOTEXT)")
        host = self.disk("ls")
        self.assertEqual(re.findall(r"^(\w+) +([A-Z]+) +(\d+)", listing, re.M),
                         re.findall(r"^(\w+) +([A-Z]+) +protected +(\d+)", host, re.M))
        self.assertIn(re.search(r"free pages: (\d+)", host)[1] + " pages are free", listing)
        self.assertEqual(re.findall(r"^\w+ +(\w+) +\d", code, re.M), ["CONCODE"] * 9)
        lines = (EXAMPLES / "hello.pas").read_text().splitlines()
        self.assertEqual(text.splitlines(),
                         [f"{n:4}  {line}".rstrip() for n, line in enumerate(lines, 1)])

    def test_scripts(self):
        self.put_text("INNER", '"nothing"\n' * 100 + "PRIMES(10)")
        self.put_text("OUTER", "DO(INNER)\nPRIMES(9999)\nHELLO\n")
        self.put_text("SELF", "DO(SELF)\n")
        outer, cards, endless = self.answers(
            "DO(OUTER)", "DO(CARDS)", "DO(SELF)",
            options=["--cards", self.write("deck", "PRIMES(10)\n")])
        self.assertRegex(outer, r"\AOUTER> DO\(INNER\)\nINNER> PRIMES\(10\)\n" + PRIMES +
                         r"OUTER> PRIMES\(9999\)\nPRIMES failed at line \d+: range error\n"
                         r"DO: OUTER stops here, since that did not succeed\n\Z")
        self.assertEqual(cards, "COMMANDS> PRIMES(10)\n" + PRIMES)
        self.assertIn("stack limit", endless)

    def test_editing(self):
        self.put_text("T", "".join(f"LINE {n}\n" for n in range(1, 201)))
        said, = self.answers("EDIT(T,U)\nTOP\nDEL(2,3)\nNEW\nDEL(1)\n#SHOW(150,151)\n#AFTER(5)\n"
                             f"MID\n#1\nDEL(7,199)\nDEL(9,8)\n{'X' * 132}\n#AFTER\nEND\n#")
        for expected in ["edit 4> NEW", "has been passed", "150: LINE 150\n151: LINE 151\nedit",
                         "Write DEL", "at most 131"]:
            self.assertIn(expected, said)
        result = "TOP\nLINE 1\nNEW\nLINE 4\nLINE 5\nMID\n#1\nLINE 6\nLINE 200\nEND\n"
        self.answers("EDIT(U)\nDEL(1,5)\n#QUIT", "EDIT(FRESH)\nONE\n # ")
        self.assertEqual(self.disk("get", "U"), result)
        self.assertEqual(self.disk("get", "FRESH"), "ONE\n")

    def test_copies_of_every_awkward_length(self):
        for length in [1, 511, 512, 513, 255 * 512 - 1]:
            self.put_text("A", text_of(length))
            self.expect(("COPY(A,B)", ""), ("COPY(B,B)", ""))
            self.assertEqual(self.disk("get", "B"), text_of(length))

    def test_start_and_the_bell_key(self):
        self.put_program("ASK", "var c: char; begin accept(c) end.")
        transcript = self.boot("ASK\n\a\nSTART(BUFFER)\n\a\nSTART(ENCORE)\nPRIMES(10)\n")
        self.assertEqual(transcript.count(GREETING), 4)
        self.assertIn("BUFFER takes over the machine", transcript)
        self.assertTrue(transcript.endswith(PRIMES + PROMPT))
        self.boot("START(BUFFER, TRUE)\n")
        self.assertTrue(self.boot("").startswith("SYSTEM READY\n1 goes in\n"))


class AtATerminal(EncoreCase):
    def test_the_bell_key_ends_a_job_that_loops(self):
        self.put_program("LOOP", "begin display('!'); display(nl); repeat until false end.")
        terminal = Terminal(self, "boot", self.image)
        terminal.expect(PROMPT)
        terminal.send("loop\r")
        terminal.expect("!")
        terminal.send("\a")
        terminal.expect("SYSTEM READY")
        terminal.expect(PROMPT)
        terminal.send("\x04")
        self.assertEqual(terminal.wait(), 0)

    def test_the_bell_key_lets_file_finish(self):
        stamp = self.image.stat().st_mtime_ns
        terminal = Terminal(self, "boot", self.image, "--speed", 15)
        terminal.send("FILE(CREATE,BIG,255,SCRATCH,FALSE)\r")
        terminal.expect(PROMPT)
        deadline = time.monotonic() + 30
        while self.image.stat().st_mtime_ns == stamp and time.monotonic() < deadline:
            terminal.read(0.01)
        terminal.send("\a")
        terminal.expect("SYSTEM READY")
        self.assertRegex(self.disk("ls"), r"BIG .* 255 pages")
        self.assertIn("0 errors, 0 warnings", self.disk("check"))


class Devices(EncoreCase):
    def test_cards_and_printer(self):
        deck = self.write("deck", "ONE  \n\n#2\n" + "W" * 80 + "\n#\nLAST\n")
        empty = "CARDS: the hopper is empty; on the host, --cards FILE fills it\n"
        self.put_text("WIDE", "X" * 140 + "\n")
        self.expect(("COPY(CARDS,PRINTER)", ""), ("COPY(CARDS,CONSOLE)", "LAST\n"),
                    ("COPY(CARDS,WIDE)", empty), ("COPY(WIDE,PRINTER)", ""),
                    options=["--cards", deck, "--printer", "paper"])
        self.assertEqual((self.folder / "paper").read_text().split(),
                         ["ONE", "#2", "W" * 80, "X" * 131, "X" * 9])

    def test_tape(self):
        none = "TAPE: no tape is ready; on the host, --tape FILE mounts one\n"
        self.put_text("A", text_of(2000))
        self.expect(("COPY(A,TAPE)", none), ("COPY(TAPE,A)", none),
                    ("MOVE(1)", none.replace("TAPE", "MOVE")))
        self.expect(("COPY(TOUR,TAPE)", ""), ("COPY(A,TAPE)", ""), ("MOVE(2)", ""),
                    ("COPY(TAPE,CONSOLE)", text_of(2000)),
                    ("COPY(TAPE,A)", "TAPE: the tape is blank here, or damaged\n"),
                    ("MOVE(9)", "MOVE: the tape is blank here, or damaged\n"),
                    ("MOVE(1)", ""), ("LIST(FILES,CONCODE,TAPE)", ""), ("MOVE(2)", ""),
                    ("COPY(TAPE,TEMP1)", "COPY: TEMP1 is protected\n"),
                    options=["--tape", "t.tap"])
        self.assertGreater((self.folder / "t.tap").stat().st_size, 30 * 512)

    def test_an_idle_system_does_nothing(self):
        counts = [self.ti980("boot", self.image, "--stats", "--patience", seconds).stderr
                  for seconds in (1, 101)]
        short, long = (int(re.search(r"(\d+) TI instructions", text)[1]) for text in counts)
        ticks = 100 * 60
        self.assertLess(long - short, 150 * ticks)  # the kernel's clock, and no process


class Files(EncoreCase):
    def names(self):
        return dict(re.findall(r"^(F\d+) .* (\d+) page", self.disk("ls"), re.M))

    def test_protection_and_names(self):
        self.put_text("A", "TEXT\n")
        held = "FILE: B is protected; FILE(PROTECT, B, FALSE) frees it\n"
        self.expect(
            ("FILE(RENAME,A,DO)", "FILE: there is a file called DO already\n"),
            ("FILE(CREATE,A,1,SCRATCH,FALSE)", "FILE: there is a file called A already\n"),
            ("FILE(CREATE,Z,256,SCRATCH,FALSE)", "FILE: a file has 1 to 255 pages\n"),
            ("FILE(CREATE,Z,1,SEQCODE,FALSE)", "FILE: NEXT holds no code of that length\n"),
            ("FILE(RENAME,A,B)", ""), ("FILE(DELETE,A)", missing("FILE", "A")),
            ("FILE(PROTECT,B,TRUE)", ""), ("FILE(DELETE,B)", held), ("FILE(RENAME,B,C)", held),
            ("FILE(REPLACE,B,1,SCRATCH,FALSE)", held), ("COPY(B,CONSOLE)", "TEXT\n"),
            ("FILE(PROTECT,B,FALSE)", ""), ("FILE(DELETE,B)", ""),
            ("FILE(PROTECT,NEXT,FALSE)", "FILE: the system needs NEXT as it is\n"),
            ("FILE(DELETE,CATALOG)", "FILE: the system needs CATALOG as it is\n"))

    def test_a_full_disk(self):
        self.put_text("SMALL", "OLD\n")
        free = int(re.search(r"free pages: (\d+)", self.disk("ls"))[1])
        sizes = [255] * (free // 256) + [free % 256 - 1]
        self.expect(*[(f"FILE(CREATE,F{n},{size},SCRATCH,FALSE)", "")
                      for n, size in enumerate(sizes) if size > 0])
        self.expect(("COPY(TOUR,MORE)", "FILE: the disk is too full for MORE\n"),
                    ("COPY(DOTEXT,SMALL)", "FILE: the disk is too full for SMALL\n"),
                    ("COPY(SMALL,CONSOLE)", "OLD\n"), ("COPY(MOVEMAN,SMALL)", ""),
                    ("FILE(DELETE,F0)", ""), ("COPY(DOTEXT,MORE)", ""))
        self.assertEqual(self.disk("get", "SMALL"), self.disk("get", "MOVEMAN"))

    def test_a_full_catalog_and_a_random_mix(self):
        room = int(re.search(r"free catalog slots: (\d+)", self.disk("ls"))[1])
        model = {f"F{n}": "1" for n in range(room)}
        self.expect(*[(f"FILE(CREATE,{name},1,SCRATCH,FALSE)", "") for name in model],
                    ("COPY(TOUR,MORE)", "FILE: the catalog is too full for MORE\n"))
        chance = random.Random(980)
        commands = []
        for n in range(room, room + 60):
            name, pages = chance.choice(sorted(model)), str(chance.randint(1, 30))
            old = model.pop(name)
            action = chance.randrange(3)
            if action == 0:
                commands += [f"FILE(DELETE,{name})", f"FILE(CREATE,F{n},{pages},SCRATCH,FALSE)"]
                model[f"F{n}"] = pages
            elif action == 1:
                commands += [f"FILE(RENAME,{name},F{n})"]
                model[f"F{n}"] = old
            else:
                commands += [f"FILE(REPLACE,{name},{pages},SCRATCH,FALSE)"]
                model[name] = pages
        self.expect(*[(command, "") for command in commands])
        self.assertEqual(self.names(), model)


if __name__ == "__main__":
    main()
