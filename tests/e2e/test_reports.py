"""What `ti980 run` says when a program fails."""
from harness import Case, main

PROCESSES = """type tally = monitor
  function share(n: integer): integer;
  begin share := 100 div n end;
  procedure entry add(n: integer);
  var i: integer;
  begin i := share(n) end;
begin end;
type worker = process(t: tally; n: integer);
begin
  t.add(n);
end;
var t: tally; w: array [1..3] of worker; i: integer;
begin
  init t;
  for i := 3 downto 1 do init w[i](t, i - 1);
end.
"""

ONE_QUEUE = """type m = monitor
  var q: queue;
  procedure entry sleep; begin delay(q) end;
  procedure entry wake; begin continue(q) end;
begin end;
p = process(x: m); begin x.sleep end;
var x: m; a, b: p;
begin init x, a(x), b(x); wait; x.wake; %s end.
"""
LOST = "lost: another took its place in x.q, and a queue holds one process"


class Reports(Case):
    def report(self, source, *options, status=1):
        return self.ti980("run", self.write("p.pas", source).name, *options, status=status).stderr

    def test_a_process_is_named_by_its_variable_with_a_backtrace(self):
        self.assertEqual(self.report(PROCESSES),
                         "p.pas:3: division by zero\n"
                         "    begin share := 100 div n end;\n"
                         "  in tally.share, called at p.pas:6\n"
                         "  in tally.add, called at p.pas:10\n"
                         "  in process 4 (w[1])\n")

    def test_code_without_debug_information_gives_numbers(self):
        self.ti980("compile", self.write("p.pas", PROCESSES), "-o", "p.code")
        self.assertEqual(self.ti980("run", "p.code", status=1).stderr,
                         "p.code: division by zero at line 3\n"
                         "  in the routine of line 3, called at line 6\n"
                         "  in the monitor entry of line 6, called at line 10\n"
                         "  in process 4\n")

    def test_only_a_zero_divisor_is_a_division_by_zero(self):
        cases = {"i := 7 div i": "division by zero", "i := 7 mod i": "division by zero",
                 "x := 1.5 / conv(i)": "division by zero", "x := 1.0e30 / 1.0e-30": "overflow",
                 "i := -32767 - 1; i := i div (-1)": "overflow", "i := 200 * 200": "overflow"}
        for statement, cause in cases.items():
            for language in ["write('a')", "wait"]:
                source = f"var i: integer; x: real; begin {language}; i := 0; {statement} end."
                self.assertIn(f"p.pas:1: {cause}", self.report(source), statement)

    def test_a_job_has_a_short_backtrace_with_and_without_the_monitor(self):
        source = ("procedure down(n: integer);\nbegin\n  write(chr(65 + 1 mod n));\n"
                  "  down(n - 1);\nend;\nbegin\n  down(8);\nend.\n")
        script = self.write("s", "break END_WITH_RESULT\ndelete\ncontinue\n")
        for options in [[], ["--script", script]]:
            self.assertEqual(self.report(source, *options),
                             "p.pas:3: division by zero\n    write(chr(65 + 1 mod n));\n"
                             + "  in down, called at p.pas:4\n" * 5 + "  and 4 more\n")

    def test_a_lost_process_is_reported_however_the_run_ends(self):
        line = f"p.pas:3: process 2 (a) is {LOST}\n"
        self.assertIn(line, self.report(ONE_QUEUE % "x.wake"))
        self.assertIn(line, self.report(ONE_QUEUE % "cycle wait end", "--max-time", 5, status=3))

    def test_the_space_limit_is_given(self):
        room = ("space limit: the kernel has room for 11 processes and 9 monitors, or 10 and 25, "
                "counting the initial process; there are ")
        source = ("type p = process; begin wait end; m = monitor begin end;\n"
                  "var q: array [1..11] of p; r: array [1..30] of m; i: integer;\nbegin\n"
                  "  for i := 1 to %d do init q[i];\n  for i := 1 to %d do init r[i];\nend.")
        self.assertIn(f"p.pas:4: {room}11 and 0 already", self.report(source % (11, 0)))
        self.assertIn(f"{room}11 and 9 already", self.report(source % (10, 10)))
        self.assertIn(f"{room}10 and 25 already", self.report(source % (9, 26)))

    def test_what_was_not_initialized_is_named(self):
        types = ("type m = monitor procedure entry e; begin end; begin end;\n"
                 "c = class(x: m); procedure entry f; begin x.e end; begin end;\n"
                 "p = process(x: m); begin x.e end;\nvar a: array [1..2] of m; k: c; q: p;\n")
        for statements, name in [("init a[1]; a[2].e", "a[2]"), ("init q(a[1])", "a[1]"),
                                 ("init a[1]; k.f", "k")]:
            self.assertIn(f"not initialized: {name} is used before `init {name}`",
                          self.report(f"{types}begin {statements} end."))

    def test_the_library_reports_at_its_caller(self):
        self.assertEqual(self.report("{$include check}\nvar check: checker;\nbegin\n"
                                     "  wait; check.that(1 = 2);\nend."),
                         "p.pas:4: check failed\n    wait; check.that(1 = 2);\n"
                         "  in process 1 (initial)\n")
        self.assertRegex(self.report("{$include semaphore}\nvar s: semaphore;\nbegin\n"
                                     "  init s(0);\n  s.wait;\nend."),
                         r"p.pas:5: process 1 \(initial\) is delayed in s\..*\n    s.wait;\n$")


if __name__ == "__main__":
    main()
