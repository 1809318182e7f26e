"""`ti980 compile` and `ti980 decode`, with no need of the originals."""
import hashlib
import re
import struct

import pascal_faults
import pascal_generator
from harness import ROOT, Case, main

HELLO = "PROGRAM HELLO;\nBEGIN\n  DISPLAY('H')\nEND.\n"
TOURS = ROOT / "tests/pascal"


class Compiling(Case):
    def compile(self, text, *options):
        self.ti980("compile", self.write("p.pas", text), *options)
        return (self.folder / "p.code").read_bytes()

    def errors(self, text, *options):
        self.write("p.pas", text)
        return self.ti980("compile", "p.pas", *options, status=1, timeout=20).stderr

    def listing(self, text, *options):
        self.compile(text, *options)
        return self.ti980("decode", "p.code").stdout

    def language(self, text, *options):
        return self.listing(text, *options).split()[0]


class Code(Compiling):
    def test_the_code_is_what_solo_made(self):
        """test_compile_solo.py holds the same programs against SOLO itself."""
        texts = [(TOURS / name).read_text() for name in ("sequential.pas", "concurrent.pas")]
        digests = [hashlib.sha256(self.compile(text)).hexdigest()[:16] for text in texts]
        self.assertEqual(digests, ["f625d0427fbd3435", "23dc23374eb74e77"])

    def test_the_test_programs_use_every_instruction(self):
        names = set()
        for seed in range(40):
            listing = self.listing(pascal_generator.valid_program(seed, seed % 2 == 1))
            self.assertTrue(listing.startswith("Concurrent" if seed % 2 else "Sequential"))
            names.update(re.findall(r"^ *\d+  ([A-Z]+)", listing, re.MULTILINE))
        for tour in TOURS.glob("*.pas"):
            names.update(re.findall(r"^ *\d+  ([A-Z]+)", self.listing(tour.read_text()), re.M))
        self.assertEqual(len(names), 112)

    def test_modern_spelling_gives_the_same_code(self):
        old = ("(NUMBER) \"A\" PROGRAM P; TYPE L = @CHAR; VAR A: ARRAY (.1..2.) OF L;\n"
               "BEGIN IF (1E2 > 1.0) & TRUE THEN A(.1.)@ := '(:97:)' END.")
        new = ("{ né } (number) (* a *) program p; type l = ^char; var A: array [1..2] of L;\f\n"
               "begin\u00a0if (1e2 > 1.0) and true then a[1]^ := 'a' end.")
        self.assertEqual(self.compile(new), self.compile(old))

    def test_however_it_was_saved(self):
        clean = self.compile(HELLO)
        for saved in (HELLO.replace("\n", "\r\n").encode("utf-8-sig"), HELLO.replace("  ", "\t"),
                      HELLO.replace("BEGIN", "BEGIN {’}").encode("utf-16"),
                      HELLO.encode() + b"\x19stale\0\0"):
            self.assertEqual(self.compile(saved), clean)

    def test_the_supplied_prefix_is_as_if_it_stood_on_no_line(self):
        prefix = self.ti980("compile", "--show-prefix").stdout.replace("\n", " ")
        block = HELLO.removeprefix("PROGRAM HELLO;")
        explicit = self.compile(prefix + block)
        self.assertEqual(self.compile(HELLO), explicit)
        self.assertEqual(self.compile(block), explicit)
        self.assertEqual(self.compile("PROGRAM P(VAR A: ARGLIST);" + block), explicit)

    def test_a_program_may_reuse_the_names_of_the_supplied_prefix(self):
        listing = self.listing("program write; type link = @line; line = record next: link end;\n"
                               "var param: link; begin new(param@.next); write(nl) end.")
        self.assertRegex(listing, r"NEWINIT +stack \d+, length 2\n")

    def test_the_examples_in_the_manual(self):
        examples = re.findall(r"```pascal\n(.*?)```", (ROOT / "docs/pascal.md").read_text(), re.S)
        self.assertEqual([self.language(text) for text in examples], ["Sequential", "Concurrent"])

    def test_the_text_tells_the_language(self):
        for text, language in [
            ("VAR I: INTEGER; BEGIN I := 1 END.", "Concurrent"),
            ("BEGIN CYCLE END END.", "Concurrent"),
            ("TYPE T = PROCESS; PROGRAM P(C: CHAR); BEGIN END; BEGIN END.", "Concurrent"),
            ("PROGRAM P(C: CHAR); ENTRY Q; PROCEDURE ENTRY Q; BEGIN END; BEGIN END.", "Concurrent"),
            ("TYPE CLASS = CHAR; T = CLASS; PROGRAM P; BEGIN END.", "Sequential"),
            ("VAR P: @CHAR; BEGIN NEW(P) END.", "Sequential"),
            ("BEGIN WRITE(NL) END.", "Sequential"),
        ]:
            self.assertEqual(self.language(text), language, text)
        self.assertEqual(self.language("BEGIN END.", "--sequential"), "Sequential")
        self.assertIn("read as Concurrent", self.errors("BEGIN WRITE(NL) END.", "--concurrent"))


class Errors(Compiling):
    def test_each_fault_gets_one_message_at_its_place(self):
        for (text, concurrent), part in (pascal_faults.REFUSED_BY_BOTH
                                         + pascal_faults.REFUSED_HERE_ONLY):
            with self.subTest(part):
                before = text[:text.index("$")].split("\n")
                source = text.replace("$", "")
                head, line, caret, *hint, summary = self.errors(source).splitlines()
                self.assertRegex("\n".join(hint), r"\A(hint: .*(\n {6}.*)*)?\Z")
                self.assertRegex(head, rf"^p.pas:{len(before)}:{len(before[-1]) + 1}: error: ")
                self.assertIn(part, head)
                self.assertEqual(line, source.split("\n")[len(before) - 1])
                self.assertEqual(caret, " " * len(before[-1]) + "^")
                self.assertIn("Concurrent" if concurrent else "Sequential", summary)

    def test_several_errors_come_in_one_run_and_in_order(self):
        errors = self.errors("program p;\nvar i: integer;\nbegin\n  j := 1;\n"
                             "  if i + then begin i := 1; i := 2 end else i := 3;\n"
                             "  i := 'abc';\n  i := true\n  write(i)\nend.\n")
        self.assertEqual(re.findall(r"p.pas:(\d+):", errors), ["4", "5", "6", "7", "7", "8"])

    def test_other_than_ascii_is_named_and_columns_count_characters(self):
        errors = self.errors("{ é } begin 日本語 setheap(ord('é')) end.")
        self.assertEqual(re.findall(r":1:(\d+): error: .*ASCII", errors), ["13", "29"])

    def test_several_errors_in_declarations(self):
        errors = self.errors("program p;\nconst a := 1;\n  b = 2;\ntype t = record x char end;\n"
                             "procedure q(a char; var b: char);\nbegin a := end;\nbegin end.\n")
        self.assertEqual(re.findall(r"p.pas:(\d+):", errors), ["2", "4", "5", "6"])

    def test_the_traps_of_1975_are_warned_of(self):
        done = self.ti980("compile", TOURS / "sequential.pas", "-o", "out")
        warnings = re.findall(r"warning: (.*)", done.stderr)
        parts = ["wrong tag", "VAR parameter", "whole word", "for a field", "should be INTEGER"]
        self.assertEqual(len(warnings), len(parts))
        for part, warning in zip(parts, warnings):
            self.assertIn(part, warning)

    def test_limits_are_refused_cleanly(self):
        many = 50_000
        for text, part in [
            ("BEGIN " * many, "250 deep"),
            ("BEGIN IF " + "(" * many, "250 deep"),
            ("BEGIN IF " + "NOT " * many, "250 deep"),
            ("BEGIN " + "IF TRUE THEN ELSE " * many, "250 deep"),
            ("BEGIN A" + ".A" * many, "250 deep"),
            ("BEGIN A[" + "1," * many, "250 deep"),
            ("BEGIN WITH " + "A," * many, "250 deep"),
            ("TYPE T = ARRAY [" + "1..2," * many, "250 deep"),
            ("TYPE T = " + "RECORD A: " * many, "250 deep"),
            ("PROGRAM P; TYPE T = RECORD " + "CASE A: B OF 1: (" * many, "250 deep"),
            ("PROCEDURE P; " * many, "250 deep"),
            ("TYPE T = CLASS " * many, "250 deep"),
            ("BEGIN SETHEAP(" + "1+" * many + "1) END.", "too much code"),
            ("BEGIN" + "\n" * 9000 + "END.", "(NUMBER)"),
            ("CONST S = '" + "AB" * many + "'; BEGIN END.", "with its constants"),
            ("\n" * 40000 + "BEGIN END.", "32767 lines"),
            ("BEGIN " + "A" * many + " END.", "140 characters"),
            ("TYPE T = (" + ",".join(f"A{i}" for i in range(many)) + "); BEGIN END.", "128 values"),
            ("BEGIN " + "".join(f"X{i};" for i in range(99)) + " END.", "stopped after 50 errors"),
            ("BEGIN END.\n" * 5 * many, "at most 2097152 bytes"),
            ("", "before its main block"),
        ]:
            with self.subTest(text[:40]):
                errors = self.errors(text)
                self.assertIn(part, errors)
                self.assertLess(len(errors), 30_000)


class Files(Compiling):
    def test_a_failure_leaves_the_old_output(self):
        old = self.compile(HELLO, "-g"), (self.folder / "p.code.dbg").read_bytes()
        self.errors("BEGIN", "-g")
        self.assertEqual(tuple((self.folder / name).read_bytes()
                               for name in ("p.code", "p.code.dbg")), old)

    def test_the_two_outputs_change_together_or_not_at_all(self):
        self.compile(HELLO, "-g")
        old = (self.folder / "p.code.dbg").read_bytes()
        (self.folder / "p.code").chmod(0o444)
        self.ti980("compile", self.write("p.pas", "BEGIN END."), "-g", status=2)
        self.assertEqual((self.folder / "p.code.dbg").read_bytes(), old)
        (self.folder / "folder").mkdir()
        self.ti980("compile", "p.pas", "-g", "-o", "folder", status=2)
        self.assertFalse((self.folder / "folder.dbg").exists())

    def test_unusable_files_and_wrong_usage(self):
        self.compile(HELLO)
        for arguments, part in [
            (["missing.pas"], "missing.pas"), (["p.code", "-o", "q"], "compiled code"),
            (["p.pas", "-o", "./p.pas"], "replace the source"), (["p.pas", "-o", "no/q"], "no/q"),
            (["p.pas", "--concurrent", "--sequential"], "not both"), ([], "usage"), (["."], "."),
        ]:
            self.assertIn(part, self.ti980("compile", *arguments, status=2).stderr)
        self.assertEqual((self.folder / "p.pas").read_text(), HELLO)


class Decode(Compiling):
    def test_a_listing_with_its_source(self):
        self.assertEqual(self.listing("(NUMBER)" + HELLO, "-g"), """\
Sequential Pascal, 54 bytes: code 30, constants 16, stack 34, variables 0

    0  JUMP       -> 4

HELLO:
       ; 2: BEGIN
    4  ENTERPROG  pop 12, line 2, stack 34, variables 0
       ; 3: DISPLAY('H')
   14  PUSHCONST  72
   18  RANGE      min 0, max 127
   24  CALLSYS    22
       ; 4: END.
   28  EXITPROG

Constants:
    0  00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00  |................|
""")

    def test_stale_debug_information_is_not_used(self):
        self.compile(HELLO, "-g")
        self.compile(HELLO.replace("'H'", "'J'"))
        done = self.ti980("decode", "p.code")
        self.assertIn("made for other code", done.stderr)
        self.assertNotIn("DISPLAY", done.stdout)

    def test_damage_is_named(self):
        code = self.compile("(NUMBER) BEGIN IF 1.0 > 0.0 THEN WAIT END.")

        def changed(index, word):
            return code[:2 * index] + struct.pack("<H", word) + code[2 * index + 2:]
        for damaged, part in [
            (b"", "not a code file"), (HELLO.encode(), "not a code file"),
            (code[:-2], "has only"), (changed(1, 500), "do not fit"), (changed(1, 21), "odd"),
            (changed(5, 400), "no instruction"), (changed(5, 6), "no program begins"),
            (changed(10, 7), "at 12: 7 is no opcode"), (changed(9, 32), "no constant at 32"),
            (changed(16, 0), "a jump leads to 24"), (changed(18, 24), "INDEX is cut short"),
        ]:
            self.assertIn(part, self.ti980("decode", self.write("d", damaged), status=2).stderr)
        self.ti980("decode", self.write("padded", code + b"\xff" * 100))


if __name__ == "__main__":
    main()
