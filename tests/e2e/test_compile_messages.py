"""What a student is told: hints for habits from elsewhere, recovery from slips, and warnings."""
import random
import re

from harness import ROOT, Case, main

MONITOR = """\
const n = 3;
type m = monitor
  var i: integer; q: queue; all: array [1..n] of queue; s: array [1..4] of char;
  {}
  procedure entry a;
  begin
    {}
  end;
begin i := 0 end;
var x: m;
begin init x end.
"""

# A statement, or with a final semicolon a declaration; and a part of the hint that it must get.
HABITS = [
    ("writeln('ab', i)", "{$include console}"), ("readln(i)", "out.ask"),
    ("c: condition;", "QUEUE"), ("signal(q)", "continue(q)"), ("q.signal", "continue(q)"),
    ("wait(q)", "delay(q)"), ("q.wait", "delay(q)"), ("notifyAll", "continue the next"),
    ("sleep(1)", "do wait"), ("delay(100)", "do wait"), ("inc(i)", "x := x + 1"),
    ("t: string;", "of char"), ("t: string[9];", "of char"), ("i -= 1", "x := x - 1"),
    ("i++", "x := x + 1"), ("i := 1 // it's one", "{ and }"), ("/* one */", "{ and }"),
    ('s := "text"', "single quotes"), ("t: array [0..n-1] of real;", "last = 4"),
    ("t: array [9] of real;", "[1..10]"), ("k: integer = 0;", "assign one"),
    ("if i == 1 then", "equality is ="), ("if i != 1 then", "<>"), ("i := i % 2", "MOD"),
    ("if (i = 1) && (i = 2) then", "AND, OR and NOT"), ("return i", "own name"),
    ("break", "no jump"), ("int k = 0", "var i: integer"), ("var k: char; k := 'a'", "before"),
    ("for (k = 0; k < 3; k := k + 1) i := k", "for i := 1 to n"),
    ("case i of 1: i := 2 else i := 3 end", "if x in"), ("case i of 1..3: end", "each label"),
    ("if i = 1 then i := 2\nelsif i = 2 then i := 3", "ELSE IF"), ("i := all(1)", "a[i]"),
    ("k: semaphore;", "{$include semaphore}"), ("assert(i > 0)", "{$include check}"),
    ("i := random(3)", "{$include random}"), ("s := 'ab'", "pad"), ("x.a", "as a parameter"),
    ("i := 1 -- one", "{ and }"), ("procedure p(const k: char); begin end;", "leave it out"),
    ("cobegin\ni := 1", "init w"), ("continue", "use IF"),
    ("k: int;", "INTEGER"), ("real: real;", "different names"), ("dealy(q)", "'DELAY'?"),
]


class Messages(Case):
    def said(self, text, status=1):
        self.write("p.pas", text)
        return self.ti980("compile", "p.pas", status=status, timeout=30).stderr

    def found(self, text, kind="error"):
        """The line and message of each."""
        said = self.said(text, status=int(kind == "error"))
        return [(int(n), what) for n, what in re.findall(rf"^p.pas:(\d+):\d+: {kind}: (.*)", said,
                                                         re.M)]

    def lines(self, text, kind="error"):
        return [line for line, _ in self.found(text, kind)]


class Habits(Messages):
    def test_each_gets_one_error_and_the_way_of_1975(self):
        for text, part in HABITS:
            with self.subTest(text):
                source = MONITOR.format(*((text, "") if text.endswith(";") else ("", text)))
                said = self.said(source)
                self.assertEqual(said.count(": error: "), 1, said)
                self.assertIn(part, said.partition("\nhint: ")[2], said)

    def test_headings(self):
        rest = "type p = process; begin wait end;\nvar q: p;\nbegin init q end.\n"
        for heading in ("program demo;", "program demo(input, output);"):
            self.assertEqual(self.found(f"{heading}\n{rest}"),
                             [(1, "a concurrent program has no PROGRAM heading")])
        self.assertIn("`program name;`", self.said("program p(input, output); begin end.\n"))
        self.assertEqual(self.found("monitor m;\nbegin end;\nbegin end.\n"),
                         [(1, "expected 'TYPE m = MONITOR'")])

    def test_a_hint_is_printed_once(self):
        self.assertEqual(self.said("var i: integer; begin i += 1; i += 2 end.").count("hint:"), 1)


class Recovery(Messages):
    START = "type m = monitor\n  procedure entry a;\n  begin\n    one\n  end;\n"

    def test_a_missing_initial_statement(self):
        for rest in ("end;\nvar x: m;", "\ntype p = process; begin end;", "\nvar x: m;",
                     "\np = process; begin end;"):
            found = self.found(f"{self.START}{rest}\nbegin two end.\n")
            self.assertEqual([what for _, what in found], [
                "'one' is not declared", "'m' has no initial statement", "'two' is not declared"])

    def test_a_missing_main_block(self):
        for rest in ("begin end;", "begin end."):
            self.assertEqual(self.lines(self.START + rest), [4, 6])

    def test_a_missing_end_is_placed_by_the_indentation(self):
        self.assertEqual(self.found(
            "type p = process;\nbegin\n  cycle\n    wait;\nend;\nvar q: p;\nbegin init q end.\n"),
            [(6, "expected 'END' for the CYCLE on line 3, not 'var'")])
        self.assertEqual(self.lines(self.START.replace("\n  end;", ";\n") + "begin end;\n"
                                    "type p = process(x: m); begin end;\nbegin end.\n"), [4, 6])

    def test_a_stray_token_among_the_outer_declarations(self):
        parts = ["const a = one;", "type t = 1..two;", "p = process; begin three end;",
                 "var i: six;", "procedure q; begin four end;", "begin five end."]
        for stray in (";", ")", "end", "end;", "foo", "42", "then", "uses crt;"):
            for at in range(len(parts)):
                with self.subTest(stray=stray, at=at):
                    self.assertEqual(self.lines("\n".join(parts[:at] + [stray] + parts[at:])),
                                     list(range(1, 8)))

    def test_a_misspelt_keyword_is_named_and_nothing_follows(self):
        text = re.sub(r"\{[^$}]*\}", "", (ROOT / "disks/examples/dining.pas").read_text())
        words = list(re.finditer(r"\b(begin|end|procedure|function|monitor|process|then|type|const"
                                 r"|entry|array|init)\b", text))
        rng = random.Random(1975)
        for word in rng.sample(words, 30):
            at = rng.randrange(word.start(), word.end() - 1)
            wrong = text[:at] + text[at + 1] + text[at] + text[at + 2:]
            if wrong != text:
                self.assertEqual(self.found(wrong), [(
                    text.count("\n", 0, at) + 1, f"'{wrong[word.start():word.end()]}' looks like "
                    f"a misspelling of {word[0].upper()}")])


class Characters(Messages):
    def test_each_is_named_with_its_replacement_and_nothing_follows(self):
        for text, code, instead in [
            ("s := ‘ab d’", "2018", "'"), ("s := 'abcd’", "2019", "'"), ("i := 2 – 1", "2013", "-"),
            ("if i ≤ 1 then i := 2", "2264", "<="), ("i ← 1", "2190", ":="),
            ("“it’s a comment” i := 1", "201C", '"'), ("i := 1； i := 2", "FF1B", ";"),
            ("if (i = 1) ∨ (i = 2) then", "2228", "OR"), ("ﬁrst := 1; ﬁrst := 2", "FB01", "fi"),
        ]:
            (line, message), = self.found(MONITOR.format("first: integer;", text))
            self.assertRegex(message, rf"U\+{code} .*; write {re.escape(instead)} instead")
            self.assertEqual(line, 7)
        self.assertEqual(self.lines(MONITOR.format("größe: integer;", "größe := 1")), [4])

    def test_the_harmless_are_passed_over(self):
        self.assertEqual(self.said("be\u00adgin\u200b\u2003wait\u202fend.", status=0), "")

    def test_ctrl_z_is_a_character_in_strings_and_comments(self):
        codes = []
        for text in ("{\x1a} const s = 'a\x1a'; begin end.", "const s = 'a(:26:)'; begin end."):
            self.said(text, status=0)
            codes.append((self.folder / "p.code").read_bytes())
        self.assertEqual(*codes)
        self.assertIn("U+001A (Ctrl-Z)", self.said("begin \x1a end."))


class Traps(Messages):
    def test_continue(self):
        for body, part in [
            ("continue(q); i := 1", "never runs"), ("continue(q);; continue(q)", "never runs"),
            ("if i = 1 then continue(q) else begin continue(q) end; i := 1", "never runs"),
            ("case i = 1 of true, false: continue(q) end; i := 1", "never runs"),
            ("if i = 1 then begin continue(q); i := 1 end", "never runs"),
            ("while not empty(q) do continue(q)", "runs at most once"),
            ("for i := 1 to n do begin wait; continue(all[i]) end", "runs at most once"),
            ("repeat continue(q) until true", "runs at most once"),
            ("for i := 1 to n do if not empty(all[i]) then continue(all[i])", "at most one"),
            ("while i > 0 do { i := i - 1; }", "no statement"),
        ]:
            (line, message), = self.found(MONITOR.format("", body), "warning")
            self.assertEqual(line, 7)
            self.assertIn(part, message)
        (_, message), = self.found(MONITOR.format("procedure p; begin continue(q) end;", "p"),
                                   "warning")
        self.assertIn("without mutual exclusion", message)

    def test_sound_uses_get_no_warning(self):
        for body in ("i := 1; continue(q);", "if i = 1 then continue(q); i := 2",
                     "case i of 1: continue(q) end; i := 2", "while i > 0 do { nothing }",
                     "for i := 1 to n do if s[i] = 'x' then continue(all[i])"):
            self.assertEqual(self.said(MONITOR.format("", body), status=0), "")

    def test_a_component_that_is_never_initialized(self):
        self.assertEqual(self.found(
            "{$include fifo}\n{$include check}\ntype p = process; begin end;\n"
            "var a, b: array [1..2] of p; f: fifo; c: checker;\nbegin init a[1] end.\n", "warning"),
            [(4, "no INIT starts 'b'"), (4, "no INIT initializes 'f'")])

    def test_a_text_with_no_end(self):
        self.assertEqual(self.lines("{$include console}\nvar out: console; begin init out;\n"
                                    "out.say('a$');\nout.say('ab') end.\n", "warning"), [4])


if __name__ == "__main__":
    main()
