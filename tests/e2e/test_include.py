"""{$include NAME}."""
import re

from harness import Case, main


class Include(Case):
    def code(self, text):
        self.assertEqual(self.ti980("compile", self.write("p.pas", text), "-g").stderr, "")
        return (self.folder / "p.code").read_bytes()

    def messages(self, text, status=1):
        self.write("p.pas", text)
        return self.ti980("compile", "p.pas", status=status, timeout=20).stderr

    def places(self, text):
        return re.findall(r"^(\S+): error", self.messages(text), re.M)

    def test_the_code_is_that_of_the_joined_text(self):
        (self.folder / "parts").mkdir()
        self.write("parts/a.pas", "const a = 1;\n{$include ../b.inc}\n")
        self.write("b.inc", "const b = 2;\r\nvar i: integer;".encode("utf-16"))
        joined = self.code("const a = 1;\nconst b = 2;\nvar i: integer;\nbegin i := b end.\n")
        for directive in ("{$include parts/a.pas}", "  {$INCLUDE  'parts/a' } ",
                          f"{{$include {self.folder}/parts/a}}"):
            self.assertEqual(self.code(directive + "\nbegin i := b end.\n"), joined, directive)

    def test_errors_name_the_file_line_and_column(self):
        self.write("a.pas", "\nconst a = x;\n")
        self.assertEqual(
            self.places("const y = z; {$include a} const e = 1; w = w;\n"
                        "{$include console}\n{$include fifo}\nbegin v end.\n"),
            ["p.pas:1:11", "a.pas:2:11", "p.pas:1:44", "p.pas:4:7"])
        self.assertRegex(self.messages("{$include fifo}\ntype fifo = char; begin end.\n"),
                         r"p.pas:2:6: error: 'fifo' is already declared, at library/fifo.pas:\d+")

    def test_a_listing_names_the_file(self):
        self.write("a.pas", "{ one }\nwait;\n")
        self.code("begin\n{$include a}\n{$include a}\nwait end.\n")
        self.assertEqual(re.findall(r"; (\S+): ", self.ti980("decode", "p.code").stdout),
                         ["1", "a.pas:2", "a.pas:2", "4"])

    def test_a_missing_file_is_a_comment_with_a_warning(self):
        text = "begin wait; {%include nothing} wait;\n{%include consol}\nwait end.\n"
        plain = self.code(text)
        said = self.messages(text.replace("%", "$"), status=0)
        self.assertEqual(re.findall(r"^(\S+): warning", said, re.M), ["p.pas:1:13", "p.pas:2:1"])
        self.assertIn("console, fifo, random and semaphore", said)
        self.assertEqual((self.folder / "p.code").read_bytes(), plain)

    def test_what_only_looks_like_a_directive(self):
        self.write("a.pas", "nonsense\n")
        self.code("\"{$include a}\" (* {$include a} *) { $include a} {$included a}\n"
                  "const s = '{$include a}'; begin end.\n{$include a}\n")

    def test_the_library_comes_first_and_once(self):
        self.write("fifo.pas", "const mine = 1;\n")
        self.code("{$include semaphore}\n{$include FIFO}\n{$include fifo.pas}\n"
                  "const both = mine; n = fifolength; begin end.\n")

    def test_a_cycle_is_an_error(self):
        self.assertIn("p.pas includes itself", self.messages("{$include ./p.pas} begin end.\n"))
        (self.folder / "d").mkdir()
        self.write("d/a.pas", "\n{$include ../p}\n")
        self.assertRegex(self.messages("{$include d/a}\nbegin end.\n"),
                         "^d/a.pas:2:1: error: a cycle of includes: p.pas leads to d/a.pas")
        (self.folder / "here").symlink_to(".")
        self.assertIn("too many includes", self.messages("{$include here/p}\nbegin end.\n"))

    def test_files_that_cannot_be_included(self):
        self.write("binary", b"\1\2\0\3")
        self.write("open.pas", "const a = 1; { never closed\n")
        for n in range(20):
            self.write(f"n{n}.pas", f"{{$include n{n + 1}}}\n" * 2)
        self.write("n20.pas", "")
        self.write("big.pas", "{}\n" * 100_000)
        for text, part in [("{$include binary}", "p.pas:1:1: error: cannot include binary"),
                           ("{$include open} { }", "open.pas:1:14: error: this comment"),
                           ("{$include n0}", "too many includes"),
                           ("{$include big}\n" * 900, "at most 2097152 bytes")]:
            self.assertIn(part, self.messages(text + "\nbegin end.\n"))


if __name__ == "__main__":
    main()
