"""What Encore's tests share: a fresh disk, a dialogue with it, and programs to put on it."""
from harness import ROOT, Case

EXAMPLES = ROOT / "disks/examples"
PROMPT = "encore> "
GREETING = "SYSTEM READY\nEncore is ready. Type HELP to see what it can do.\n"

# Routines for the tests' own programs, on one line so that the programs' line numbers are plain.
HELPERS = """
    procedure name(stream: argseq; id: identifier); var a: argtype;
    begin a.tag := idtype; a.id := id; writearg(stream, a) end;
    procedure verdict(stream: argseq); var a: argtype;
    begin readarg(stream, a); if a.bool then display('T') else display('F') end;
""".replace("\n", "")


class EncoreCase(Case):
    def setUp(self):
        super().setUp()
        self.image = self.folder / "e.dsk"
        self.disk("new")

    def disk(self, action, *arguments, **options):
        return self.ti980("disk", action, self.image, *arguments, **options).stdout

    def put_text(self, name, text):
        self.disk("put", "-", name, "--replace", stdin=text)

    def put_program(self, name, source):
        self.ti980("compile", self.write("p.pas", source), "-o", "p.code")
        self.disk("put", "p.code", name, "--replace")

    def boot(self, typed, *options):
        """Return the transcript. The disk must be faultless afterwards."""
        done = self.ti980("boot", self.image, "--max-time", 20000, *options, stdin=typed)
        self.assertIn("0 errors, 0 warnings", self.disk("check"))
        return done.stdout

    def answers(self, *commands, options=()):
        """Return what follows each command. A command's further lines are typed after it."""
        transcript = self.boot("".join(command + "\n" for command in commands), *options)
        greeting, *turns, last = transcript.split(PROMPT)
        self.assertEqual((greeting, last, len(turns)), (GREETING, "", len(commands)), transcript)
        return [turn.partition("\n")[2] for turn in turns]

    def expect(self, *pairs, options=()):
        commands = [command for command, _ in pairs]
        self.assertEqual(list(zip(commands, self.answers(*commands, options=options))), list(pairs))
