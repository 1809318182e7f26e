"""`ti980 run`, and the examples."""
import re

from encore import EXAMPLES
from harness import Case, main
from terminal import Terminal

SHOW_ARGUMENTS = """var i, j: integer;
begin
  for i := 2 to maxarg do
    with param[i] do
      case tag of
        niltype: write('.');
        booltype: if bool then write('T') else write('F');
        inttype: write(chr(int mod 100));
        idtype: for j := 1 to idlength do write(id[j])
      end
end."""
CAT = "var c: char; begin repeat read(c); write(c) until c = em end."
CAT_PAGES = "var p: page; b: boolean; begin repeat readpage(p, b); writepage(p, b) until b end."
SHIFT = """type request = record operation, status, arg: integer end;
var c: char; r: request;
begin
  cycle r.operation := 0; io(c, r, 0); c := succ(c); r.operation := 1; io(c, r, 0) end
end."""
OVERFLOW = "type p = process;\nvar i: integer;\nbegin\n  i := 32767;\n  i := i + 1\nend;\n" \
           "var one: p; begin init one end."


class Run(Case):
    def source(self, text, *arguments, **options):
        self.write("p.pas", text)
        return self.ti980("run", "p.pas", *arguments, **options)

    def example(self, name, *arguments, **options):
        return self.ti980("run", EXAMPLES / f"{name}.pas", *arguments, **options)

    def tearDown(self):
        self.assertFalse(self.home.exists())

    def test_output_is_the_programs_alone(self):
        done = self.example("hello", stdin="Ada\nunread\n")
        self.assertEqual((done.stdout, done.stderr), ("What is your name?\nHello, ADA!\n", ""))
        self.assertEqual(self.example("hello").stdout, "What is your name?\n")
        self.assertEqual(self.source("begin display('x') end.").stdout, "x")

    def test_a_concurrent_programs_input_is_not_echoed(self):
        self.assertEqual(self.source(SHIFT, stdin="HAL\n").stdout, "IBM\v")

    def test_at_a_terminal(self):
        terminal = Terminal(self, "run", EXAMPLES / "hello.pas")
        self.assertEqual(terminal.expect("?"), "What is your name?")
        terminal.send("ada\r")
        terminal.expect("Hello, ADA!")
        self.assertEqual(terminal.wait(), 0)
        self.assertEqual(terminal.modes(), terminal.modes_before)

    def test_a_filter_gets_its_input_whole(self):
        text = "One\n\n#2\n" + "long" * 300 + "\n" + "x" * 131 + "\n" + "y" * 132 + "#\n"
        for program in [CAT, CAT_PAGES]:
            self.assertEqual(self.source(program, "--keep-case", stdin=text).stdout, text)
            self.assertEqual(self.source(program, stdin="a\n#  \nb\n").stdout, "A\n")
            self.assertEqual(self.source(program).stdout, "")
        self.assertEqual(self.example("words", stdin="to be\r\nor  not").stdout.split(),
                         ["lines", "2", "words", "4", "characters", "14"])

    def test_arguments(self):
        self.assertEqual(self.source(SHOW_ARGUMENTS, "true", "False", "32765", "a_1").stdout,
                         "TFAA_1         .....")
        for bad in ["32768", "9" * 30, "1x", "a.b", "", "thirteenchars", "é"]:
            done = self.source(SHOW_ARGUMENTS, bad, status=2)
            self.assertIn("cannot be an argument", done.stderr)
        self.assertIn("at most 9", self.source(SHOW_ARGUMENTS, *"abcdefghij", status=2).stderr)
        self.assertIn("takes no arguments", self.example("dining", "x", status=2).stderr)

    def test_a_run_time_error_names_its_place(self):
        done = self.source("var i: integer;\nbegin\n  write('a');\n  i := 1 div 0\nend.", status=1)
        self.assertEqual((done.stdout, done.stderr),
                         ("a", "p.pas:4: division by zero\n    i := 1 div 0\n"))
        done = self.source(OVERFLOW, status=1)
        self.assertEqual((done.stdout, done.stderr),
                         ("", "p.pas:5: overflow error\n    i := i + 1\n  in process 2 (one)\n"))

    def test_code_uses_debug_information_only_if_it_is_its_own(self):
        self.ti980("compile", self.write("p.pas", OVERFLOW).name, "-o", "p.code", "--debug")
        self.assertIn("p.pas:5: overflow", self.ti980("run", "p.code", status=1).stderr)
        self.ti980("compile", self.write("p.pas", "\n" + OVERFLOW), "-o", "p.code")
        self.assertEqual(self.ti980("run", "p.code", status=1).stderr,
                         "p.code: overflow error at line 7\n  in process 2\n")
        self.ti980("compile", EXAMPLES / "primes.pas", "-o", "p.code")
        self.assertEqual(self.ti980("run", "p.code", 3).stdout, "    2    3\n")

    def test_exit_statuses(self):
        self.assertEqual(self.source("begin param[1].bool := false end.", status=1).stderr, "")
        self.assertIn("p.pas:1:7: error", self.source("begin x := 1 end.", status=1).stderr)
        self.source("begin write('a'); repeat until false end.", "--max-time", 5, status=3)
        self.assertIn("no.pas", self.ti980("run", "no.pas", status=2).stderr)
        self.assertIn("a job may have 20480", self.source(
            "begin " + "write('a');\n" * 1600 + "end.", status=2).stderr)
        self.assertIn("it is the program", self.source(CAT, "--printer", "p.pas", status=2).stderr)
        self.assertEqual(self.ti980("run", "/dev/stdin", stdin="begin write('a') end.").stdout, "a")

    def test_a_deadlock_names_each_process(self):
        done = self.example("deadlock", status=1)
        lines = (EXAMPLES / "deadlock.pas").read_text().splitlines()
        places = re.findall(r"deadlock.pas:(\d+): process (\d) \(\w+\) is delayed", done.stderr)
        self.assertEqual([(lines[int(line) - 1].strip(), process) for line, process in places],
                         [("if taken then delay(waiting);", process) for process in "23"])

    def test_neighbours_never_eat_together(self):
        eating, meals = set(), []
        for seat, verb in re.findall(r"Philosopher (\d) (\w+)", self.example("dining").stdout):
            eating ^= {int(seat)}
            meals += [int(seat)] * (verb == "eats")
            self.assertFalse(any(n % 5 + 1 in eating for n in eating))
        self.assertEqual(sorted(meals), [1, 1, 2, 2, 3, 3, 4, 4, 5, 5])

    def test_the_buffer_fills_and_keeps_order(self):
        said = self.example("buffer").stdout
        self.assertEqual(re.findall(r"(\d) comes out", said), list("123456"))
        self.assertIn("full: ", said)

    def test_the_pipeline_numbers_cards(self):
        deck = self.write("deck", "".join(f"CARD {n}\n" for n in range(1, 13)))
        self.example("pipeline", "--cards", deck, "--printer", "paper")
        self.assertEqual((self.folder / "paper").read_text(),
                         "".join(f"{n:5} CARD {n}\n" for n in range(1, 13)))


if __name__ == "__main__":
    main()
