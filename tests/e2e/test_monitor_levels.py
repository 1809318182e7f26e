"""The monitor in Pascal's terms: levels, included files, constants, and gdb's words."""
import re

from harness import main
from monitoring import PROMPT, MonitorCase, plain, rows
from terminal import Terminal

COUNTER = """\
const limit = 3; greeting = 'hi there'; pi = 3.14; e = 'x';
type counter = monitor var total: integer;
  procedure entry add(n: integer);
  begin
    total := total + n
  end;
begin total := 0 end;
"""
MAIN = """\
{$include console}
{$include counter.pas}
var out: console; c: counter; i: integer;
begin
  init out, c;
  for i := 1 to limit do
  begin
    c.add(i);
    out.say1('added #$', i)
  end;
  i := 0
end.
"""
ECHO = """\
var c: char; count: integer;
begin
  count := 41; display('?');
  read(c);
  count := 42
end.
"""


def places(text):
    return [row.split()[0] for row in rows(text, "pascal")]


class Levels(MonitorCase):
    def setUp(self):
        super().setUp()
        self.write("counter.pas", COUNTER)
        self.write("main.pas", MAIN)

    def shown(self, commands):
        return self.script(commands, "run", "main.pas").stdout

    def refusal(self, commands):
        return self.script(commands, "run", "main.pas", status=1).stderr

    def ask(self, terminal, keys):
        terminal.send(keys + "\r")
        terminal.expect("\n")
        return plain(terminal.expect(PROMPT))

    def test_pascal_steps_keep_to_the_user_s_files_both_ways(self):
        there = ["main.pas:8", "counter.pas:5", "counter.pas:6", "main.pas:9", "main.pas:6"]
        shown = self.shown("level pascal; tbreak 8; c" + "; step" * 4 + "; back" * 4)
        self.assertEqual(places(shown), there + there[-2::-1])
        self.assertIn("library/console.pas", places(self.shown("break 9; c; line"))[1])

    def test_next_and_reverse_next_pass_over_calls(self):
        shown = self.shown("tbreak 8; c; next 2; reverse-next; rn; n; reverse-step")
        self.assertEqual(places(shown), [f"main.pas:{n}" for n in (8, 6, 9, 8, 9)] +
                         ["counter.pas:6"])

    def test_each_level_sets_step_back_and_list(self):
        for level, same in ("virtual", "vstep 3; vback; decode"), ("ti", "step 3; back; list"):
            with self.subTest(level):
                shown = self.shown(f"break 8; c; level {level}; step 3; back; list")
                self.assertEqual(re.sub("The level is .*\n", "", shown),
                                 self.shown(f"break 8; c; {same}"))
        self.assertIn("No level is set", self.shown("level"))

    def test_an_included_file_is_named_with_its_own_lines(self):
        shown = self.shown("break counter.pas:5; c; bt; level pascal; list; break 6; up; list")
        self.assertRegex(shown, r"#0 +counter.pas:5 +counter.add\(n = 1\)\n +#1 +main.pas:8 ")
        self.assertRegex(shown, r"\ncounter.pas\n(.*\n){4}=> +5 +total := total \+ n\n")
        self.assertIn("Breakpoint 2 at counter.pas:6 in counter.add", shown)
        self.assertRegex(shown, r"=> +8 +c.add\(i\);")
        self.assertIn("counter.pas has no code from line 8 on", self.refusal("b counter:8"))

    def test_a_file_that_is_included_twice_is_stopped_in_twice(self):
        self.write("double.pas", "i := i * 2;\n")
        self.write("main.pas", "var i: integer;\nbegin i := 1;\n{$include double.pas}\n"
                               "{$include double.pas}\ni := 0 end.\n")
        shown = self.shown("break double.pas:1; display i; c; c")
        self.assertEqual(re.findall(r"1: i = (\d)", shown), ["1", "2"])

    def test_constants_are_printed_and_computed_with(self):
        shown = self.shown("p limit; break 9 if i = limit; c; p greeting; p pi; level pascal; "
                           "p e; p $E - $E; p i * limit")
        for text in "limit = 3\n", "= 'hi there'\n", "pi = 3.14\n", "e = 'x'\n", "* limit = 9 ":
            self.assertIn(text, shown)
        for command, message in [("set limit := 4", "cannot be changed"),
                                 ("watch limit", "never changes"), ("p pi + 1", "no number")]:
            self.assertIn(message, self.refusal(command))

    def test_in_a_script_a_register_is_not_hidden_by_a_constant(self):
        self.assertIn("e = 77", self.shown("break 9; c; deposit E 77; p e"))

    def test_breakpoints_can_be_temporary_or_off(self):
        shown = self.shown("tbreak 8; break 9; disable; enable 1; c; info b; enable; c; c")
        self.assertEqual(places(shown), ["main.pas:8", "main.pas:9", "main.pas:9"])
        self.assertRegex(shown, r"\nfirmware .*\nBreakpoint 2 at .*\(0 stops; disabled\)\nBreak")
        self.assertIn("no breakpoint 7", self.refusal("break 8; disable 1 7"))

    def test_displays_show_where_they_have_a_value(self):
        shown = self.shown("display total; display/x i; b 8; b add; c; c; undisplay 2; c; c")
        self.assertEqual(re.findall(r"^\d: .* = .*", shown, re.M), [
            "2: i = 1  >0001", "1: total = 0", "2: i = 1  >0001", "1: total = 1"])

    def test_run_starts_again_and_until_leaves_the_loop(self):
        shown = self.shown("tbreak 9; run; until; run")
        self.assertEqual(places(shown), ["main.pas:9", "main.pas:11"])
        self.assertEqual(shown.count("added 3"), 2)
        self.assertEqual(shown.count("starts again"), 1)
        self.assertEqual(places(self.shown("until counter.add")), ["counter.pas:5"])

    def test_gdb_s_spellings_give_what_ours_do(self):
        for theirs, ours in [("info threads", "ps"), ("i r", "regs"), ("info locals", "print"),
                             ("i s", "bt"), ("thread 1", "process 1"), ("x/12xw S", "x S 12"),
                             ("x/3i P", "disassemble P 3"), ("x/2 &i", "x i 2"),
                             ("set var i = 2; p i", "set i := 2; p i")]:
            with self.subTest(theirs):
                self.assertEqual(self.shown(f"b add; c; {theirs}"), self.shown(f"b add; c; {ours}"))
        self.assertRegex(self.shown("deposit 9 -2; x/d 9; x/u 9"), r" -2 .*\n.* 65534 ")
        self.assertTrue(self.shown("b add; c; info args").endswith("\nn = 1\n"))

    def test_other_words_of_gdb_get_our_nearest(self):
        for command, message in [("ni", "is `next ti`"), ("PTYPE i", "is `print`"),
                                 ("condition 1 i = 2", "`break PLACE if"), ("x/0", "from 1 to"),
                                 ("x/4s P", "one of the letters"), ("info", "args, breakpoints"),
                                 ("run 5", "command line"), ("level c", "ti, virtual or pascal")]:
            with self.subTest(command):
                self.assertIn(message, self.refusal(command))

    def test_a_failed_check_is_shown_at_its_caller(self):
        self.write("main.pas", "{$include check}\nvar check: checker; i: integer;\nbegin i := 5;\n"
                               "  check.that(i < 3);\n  i := 0 end.\n")
        shown = self.script("level pascal; c; list", "run", "main.pas", status=1).stdout
        self.assertIn("RANGE ERROR.\nIn process 1 (initial): check failed.\n", shown)
        self.assertEqual(places(shown)[-1], "main.pas:4")
        self.assertRegex(shown, r"=> +4 +check")

    def test_a_lost_process_is_called_so_by_ps_queues_and_gates(self):
        self.write("main.pas", "type m = monitor var q: queue;\n"
                               "procedure entry nap; begin delay(q) end; begin end;\n"
                               "p = process(x: m); begin x.nap end;\n"
                               "var x: m; one, two: p; begin init x, one(x), two(x) end.\n")
        shown = self.script("c; queues; gates", "run", "main.pas", status=1).stdout
        lost = "lost: another took its place in x.q, and a queue holds one process\n"
        self.assertRegex(shown, rf"2 p .* one +{lost}")
        self.assertEqual(shown.count(f"process 2 (one) is {lost}"), 2)
        self.assertEqual(re.findall(r"^(?:delayed in x.q|x +open +- +-) +(.*)", shown, re.M),
                         ["3 p", "3 p"])

    def test_a_terminal_starts_at_pascal_but_its_scripts_do_not(self):
        self.write("old", "step 3\nregs\n")
        terminal = Terminal(self, "run", "main.pas", "--monitor")
        terminal.expect(PROMPT)
        self.assertIn(" 3 instructions", self.ask(terminal, "source old"))
        self.assertIn("init out, c;", self.ask(terminal, "list"))
        self.assertEqual(places(self.ask(terminal, "step")), ["main.pas:5"])
        terminal = Terminal(self, "boot", "encore", "--monitor")
        terminal.expect(PROMPT)
        self.assertIn("No level is set", self.ask(terminal, "level"))

    def test_a_job_that_waits_inside_encore_is_shown_at_its_own_line(self):
        terminal = Terminal(self, "run", self.write("echo.pas", ECHO))
        terminal.expect("?")
        terminal.send("\x05")
        self.assertEqual(places(plain(terminal.expect(PROMPT)))[-1], "echo.pas:4")
        self.assertIn("count = 41", self.ask(terminal, "print count"))
        self.assertRegex(self.ask(terminal, "list"), r"=> +4 +read")
        self.ask(terminal, "send x")
        self.assertEqual(places(self.ask(terminal, "next")), ["echo.pas:5"])


if __name__ == "__main__":
    main()
