"""`ti980 explore`, and `ti980 run` with --schedule, --seed and --may-wait."""
import re
import shutil

from harness import ROOT, Case, main
from terminal import Terminal

EXAMPLES = ROOT / "examples"

# Each classic bug, with its verdict and the fewest switches that show it.
BUGS = {
    "check_then_act": ("check failed", 4),
    "lost_update": ("check failed", 3),
    "missed_signal": ("Deadlock: l can never run again.", 2),
    "nested_monitors": ("Deadlock: s and r can never run again.", 1),
    "lock_order": ("Deadlock: p and q can never run again.", 3),
    "philosophers": ("Deadlock: p[1], p[2], p[3], p[4] and p[5] can never run again.", 6),
    "reused_barrier": ("check failed", 3),
    "wrong_waiter": ("Deadlock: r[2] and r[3] can never run again.", 3),
}

CELL = """type cell = monitor
  var x: integer; q: queue;
  function entry get: integer; begin get := x end;
  procedure entry put(n: integer); begin x := n end;
  procedure entry add(n: integer); begin x := x + n end;
  procedure entry sleep; begin delay(q) end;
  procedure entry wake; begin continue(q) end;
begin x := 0 end;
"""
IO = """type ioparam = record operation, status, arg: integer end;
  page = array [1..256] of integer;
"""


def pair(child, parent, variables="", head=""):
    """The initial process and one other, `p`, share the cell `c`. Both have `n` and `check`."""
    own = f"n: integer; check: checker; {variables}"
    return (f"{{$include check}}\n{head}{CELL}helper = process (c: cell); var {own}\n"
            f"begin {child} end;\nvar c: cell; p: helper; {own}\n"
            f"begin init c, p(c); {parent} end.\n")


def counters(rounds):
    return (f"{CELL}counter = process (c: cell); var i: integer;\n"
            f"begin for i := 1 to {rounds} do c.add(0) end;\n"
            "var c: cell; a, b, d: counter; begin init c, a(c), b(c), d(c) end.\n")


class Exploring(Case):
    def explore(self, source, *options, status=0):
        self.write("p.pas", source)
        return self.ti980("explore", "p.pas", *options, status=status).stdout

    def fault(self, source, *options, stdin=""):
        """Returns the verdict, which a replay must give too."""
        report = self.explore(source, *options, "--save", "s", status=1)
        verdict = re.search(r"(?:\n\n|\A)((?:.+\n)+?)(?:Found after|Searched)", report)[1]
        self.replay = self.ti980("run", "p.pas", "--schedule", "s", status=1, stdin=stdin)
        self.assertTrue(self.replay.stderr.endswith(verdict), self.replay.stderr + verdict)
        return verdict

    def outputs(self, source, *options, status=0):
        report = self.explore(source, "--outputs", *options, status=status)
        return [re.sub(r"^  \| ", "", text, flags=re.M)
                for text in re.findall(r"^Output .*\n((?:  \| .*\n)*)", report, re.M)]

    def switches(self):
        return len(re.findall(r"^(?:process|seconds) ", (self.folder / "s").read_text(), re.M)) - 1


class ClassicBugs(Exploring):
    def test_the_list_is_whole(self):
        self.assertEqual({path.stem for path in EXAMPLES.glob("*.pas")},
                         {name + twin for name in BUGS for twin in ("", "_mended")})

    def test_each_is_found_and_replays(self):
        for name, (verdict, switches) in BUGS.items():
            with self.subTest(name):
                self.assertIn(verdict, self.fault((EXAMPLES / f"{name}.pas").read_text()))
                self.assertEqual(self.switches(), switches)

    def test_each_twin_is_cleared(self):
        for name in BUGS:
            with self.subTest(name):
                report = self.ti980("explore", EXAMPLES / f"{name}_mended.pas").stdout
                self.assertRegex(report, r"^No fault in any schedule: [\d,]+ states")

    def test_random_runs_find_each_and_never_clear_a_twin(self):
        for name in BUGS:
            with self.subTest(name):
                self.fault((EXAMPLES / f"{name}.pas").read_text(), "--random", "20000")
        twin = (EXAMPLES / "lock_order_mended.pas").read_text()
        self.assertIn("Not finished. No fault in 50 random runs",
                      self.explore(twin, "--random", "50", status=3))

    def test_a_random_schedule_is_shrunk(self):
        self.fault((EXAMPLES / "reused_barrier.pas").read_text(), "--random", "1000")
        self.assertLessEqual(self.switches(), 4)  # of the 8 that it is found with

    def test_a_bug_behind_millions_of_states_is_found_and_its_turns_are_shown(self):
        source = (EXAMPLES / "lost_update.pas").read_text().replace("rounds = 3", "rounds = 300")
        report = self.explore(source, "--max-states", "200000", "--save", "s", status=1)
        self.assertEqual(self.switches(), 3)
        self.assertLess(report.count("\n"), 80)
        self.assertIn("bank.done = 1", report)


class Faults(Exploring):
    def test_a_run_time_error_in_one_schedule(self):
        self.assertIn("p.pas:11", self.fault(pair("n := 1 div c.get", "c.put(1)")))

    def test_a_fault_before_the_first_step(self):
        self.assertIn("overflow", self.fault("var n: integer; begin n := 32767; n := n + 1 end.",
                                             "--any-speed").lower())

    def test_a_monitor_that_may_be_used_before_its_init(self):
        source = (f"{CELL}user = process (a, b: cell); begin a.put(1); b.put(1) end;\n"
                  "var a, b: cell; p: user; begin init a, p(a, b), b end.\n")
        self.assertIn("initialized", self.fault(source))

    def test_a_lost_process(self):
        self.assertRegex(self.fault(pair("c.sleep", "c.sleep"), "--may-wait", "p,initial"),
                         r"A process is lost: a queue holds one, and .* delays in c.q, where")

    def test_two_in_one_monitor_by_waking_and_by_entering(self):
        monitor = ("type m = monitor var q: queue;\n  procedure signal; begin continue(q) end;\n"
                   "  procedure entry sleep; begin delay(q) end;\n"
                   "  procedure entry visit; begin end;\n"
                   "  procedure entry wake; begin signal end;\nbegin end;\n")
        for call, pause in ("sleep", "wait;"), ("visit", ""):
            verdict = self.fault(f"{monitor}t = process (x: m); begin x.{call} end;\n"
                                 f"var x: m; p: t; begin init x, p(x); {pause} x.wake end.\n")
            self.assertIn("Two processes are in x at once", verdict)
            self.assertIn(f"p is in x.{call}\n", verdict)
            self.assertIn("the initial process is in x.wake\n", verdict)
        self.explore(f"{monitor}var x: m; begin init x; cycle x.wake end end.\n",
                     "--max-states", "9")

    def test_a_deadlock_that_a_ticking_process_would_hide(self):
        self.assertIn("p can never run again, though others go on",
                      self.fault(pair("c.sleep", "cycle wait; n := c.get end")))
        self.explore(pair("cycle c.sleep end", "cycle wait; c.wake end"))

    def test_an_endless_loop_is_a_fault_and_a_long_one_is_a_limit(self):
        looping = "if c.get = 1 then cycle n := (n + 1) mod 20000 end"
        self.assertIn("An endless loop: p, at p.pas:11", self.fault(pair(looping, "c.put(1)")))
        slow = pair("for n := 1 to 30000 do for k := 1 to 4 do", "", "k: integer;")
        self.explore(slow)
        self.assertIn("p, at p.pas:11, has computed for too long",
                      self.explore(slow, "--max-step", "1000000", status=3))

    def test_a_long_schedule_is_cut_in_the_table_and_replays_whole(self):
        source = pair("cycle c.sleep; c.add(2) end", "cycle c.wake end")
        self.assertIn("overflow", self.fault(source))
        self.assertGreater(self.switches(), 30000)
        self.assertLess(self.explore(source, status=1).count("\n"), 300)


class Invariants(Exploring):
    SWAP = pair("c.add(1); c.add(0 - 1)", "c.add(1); c.add(0 - 1)")

    def test_each_of_several_is_held(self):
        self.explore(self.SWAP, "--check", "c.x >= 0", "--check", "c.x <= 2")
        for checks in ("c.x <= 1", "c.x >= 0"), ("c.x >= 0", "c.x <= 1"):
            verdict = self.fault(self.SWAP, *[f"--check={check}" for check in checks])
            self.assertEqual(verdict, "The invariant `c.x <= 1` is false.\n"
                                      "  c = (x = 2, q = <empty>)\n")

    def test_it_need_not_hold_inside_a_monitor_or_before_init(self):
        source = ("const least = 1; type m = monitor var x: integer;\n"
                  "  procedure entry dip; begin x := 0; wait; x := 1 end;\nbegin x := 1 end;\n"
                  "var first, c: m; begin init first, c; c.dip end.\n")
        self.explore(source, "--check", "c.x >= least")

    def test_one_that_was_never_tested_clears_nothing(self):
        report = self.explore(f"{CELL}var c, d: cell; begin init c end.\n", "--check", "d.x = 5",
                              status=3)
        self.assertIn("`d.x = 5` was never tested", report)

    def test_one_that_has_no_value_fails(self):
        self.assertIn("has no value: a division by zero",
                      self.fault(self.SWAP, "--check", "1 / c.x"))

    def test_one_that_a_search_cannot_watch_is_refused(self):
        self.write("p.pas", self.SWAP)
        for check, cause in [("n = 0", "n is no monitor"), ("x = 0", "x is no monitor"),
                             ("[100] = 0", "not registers or addresses"), ("c.x =", "--check"),
                             ("c.x = 0 0", "does not belong"), ("c.y = 0", "no field y"),
                             ("c", "is no number")]:
            self.assertIn(cause, self.ti980("explore", "p.pas", "--check", check, status=2).stderr)


class Time(Exploring):
    def test_a_second_passes_only_at_rest_unless_at_any_speed(self):
        source = pair("c.put(1)", "wait; check.that(c.get = 1)")
        self.assertIn("A second passes only when no process can run", self.explore(source))
        self.assertIn("check failed", self.fault(source, "--any-speed"))

    def test_the_clock_is_part_of_the_state_only_if_it_is_read(self):
        self.explore(pair("cycle wait end", "cycle wait; c.put(1) end"), "--max-states", "20")
        self.fault(pair("", "cycle wait; check.that(realtime < 40) end"))
        self.assertIn("seconds", (self.folder / "s").read_text())
        stopwatch = pair("", "n := realtime; check.that(realtime = n)")
        self.explore(stopwatch)
        self.fault(stopwatch, "--any-speed")

    def test_time_that_stands_still_is_told_of_and_is_no_deadlock(self):
        source = pair("wait; c.put(1)", "repeat until c.get = 1; check.that(false)")
        self.assertIn("time stands still", self.explore(source))
        self.fault(source, "--any-speed")
        self.ti980("run", "p.pas", "--seed", "1", status=1)


class Transfers(Exploring):
    TALK = ("{$include console}\ntype talker = process (out: console; n: integer);\n"
            "begin out.say1('I am #$ ', n) end;\n"
            "var out: console; a, b: talker; begin init out, a(out, 1), b(out, 2) end.\n")
    ASK = ("{$include console} {$include check}\nvar out: console; n: integer; check: checker;\n"
           "begin init out; out.ask('n? $', n); out.say1('got #$', n); check.that(n <> 7) end.\n")

    def test_outputs_each_have_a_schedule(self):
        outputs = self.outputs(self.TALK, "--save", "o")
        self.assertEqual(outputs, ["I am 1\nI am 2\n", "I am 2\nI am 1\n"])
        for number, output in enumerate(outputs, 1):
            self.assertEqual(self.ti980("run", "p.pas", "--schedule", f"o.{number}").stdout, output)

    def test_output_that_nobody_has_looked_at_is_an_assumption(self):
        self.assertIn("Whatever it prints is right", self.explore(self.TALK))
        self.assertNotIn("prints", self.explore(counters(1)))

    def test_unguarded_characters_mix(self):
        put = "r.operation := 1; k := '{}'; io(k, r, 0); io(k, r, 0)"
        source = pair(put.format("a"), put.format("b"), "r: ioparam; k: char;", IO)
        self.assertEqual("".join(self.outputs(source)).split(),
                         ["aabb", "abab", "abba", "baab", "baba", "bbaa"])

    def test_a_program_that_prints_for_ever_is_cleared_but_has_no_list(self):
        source = pair("", "r.operation := 1; k := 'x'; cycle io(k, r, 0) end",
                      "r: ioparam; k: char;", IO)
        self.explore(source)
        self.assertIn("an output of more than", self.explore(source, "--outputs", status=3))

    def test_output_is_listed_though_the_program_never_ends(self):
        source = self.TALK.replace("b(out, 2) end", "b(out, 2); cycle wait end end")
        self.assertEqual(self.explore(source, "--outputs").count("the program never ends"), 2)

    def test_input_is_assumed_absent_or_goes_into_the_schedule(self):
        self.assertIn("No key is typed", self.explore(self.ASK))
        self.explore(self.ASK, "--input", self.write("keys", "6\n"))
        self.fault(self.ASK, "--input", self.write("keys", "x\n7\n"), stdin="6\n")
        self.assertEqual(self.replay.stdout.splitlines()[-1], "n? got 7")

    def test_the_disk_is_part_of_the_state(self):
        transfer = "r.operation := {}; r.arg := 4799; io(b, r, 1)"
        write = f"b[256] := 1; {transfer.format(1)}; b[256] := 0"
        read = f"{transfer.format(0)}; check.that(b[256] = {{}})"
        for expected in 0, 1:
            self.fault(pair(write, read.format(expected), "r: ioparam; b: page;", IO))
        report = self.explore(pair("", f"{write}; {read.format(1)}", "r: ioparam; b: page;", IO))
        self.assertIn("The disk starts blank", report)

    def test_tape_and_cards_are_absent_as_in_a_plain_run(self):
        for device in 2, 4:
            source = pair("", f"io(b, r, {device}); check.that(r.status = 1)",
                          "r: ioparam; b: page;", IO)
            self.assertIn("no tape and no card", self.explore(source))
            self.ti980("run", "p.pas")


class Honesty(Exploring):
    def test_each_limit_says_how_far_it_got(self):
        for option, value, cause in [("--max-time", "1", "time"), ("--max-states", "500", "states"),
                                     ("--max-memory", "2", "memory")]:
            report = self.explore(counters(30000), option, value, status=3)
            self.assertRegex(report, f"^Not finished: stopped by the limit of {cause}. No fault in "
                                     r"[\d,]+ (state|random run)")
        self.assertRegex(report, r"\nEvery schedule of up to \d+ steps? has been tried")

    def test_progress_and_ctrl_c_at_a_terminal(self):
        terminal = Terminal(self, "explore", self.write("p.pas", counters(30000)))
        terminal.expect("Ctrl-C gives the verdict so far")
        terminal.send("\x03")
        self.assertEqual(terminal.wait(), 3)
        terminal.expect("Not finished: stopped by Ctrl-C. No fault in")

    def test_states_are_counted_exactly(self):
        for rounds in 5, 47:  # the second is past where the search changes its order
            self.assertIn(f": {1 + (rounds + 1) ** 3:,} states", self.explore(counters(rounds)))

    def test_what_a_search_cannot_follow_is_no_clearance(self):
        wild = ("type inner = class var n: integer;\n"
                "  procedure entry hit; begin n := 1 end; begin end;\n"
                "  outer = class (i: inner); procedure entry go; begin i.hit end; begin end;\n")
        for source, cause in [
                (pair("", "stop(2, 0)"), "calls STOP"), (pair("c.put(1)", "init c"), "again"),
                (pair("", "o.go", "o: outer;", wild), "writes outside all variables"),
                (pair("", "r.operation := 3; io(n, r, 1)", "r: ioparam;", IO), "another system")]:
            self.assertIn(cause, self.explore(source, status=3))

    def test_run_times_are_an_assumption_only_if_they_can_be_read(self):
        self.assertNotIn("ATTRIBUTE", self.explore(pair("n := attribute(0)", "")))
        self.assertIn("ATTRIBUTE", self.explore(pair("n := attribute(4)", "")))

    def test_a_variable_that_was_never_set_is_the_same_in_the_replay(self):
        source = ("type m = monitor procedure entry e; begin end; begin end;\n"
                  "var x: m; n: integer;\n"
                  "procedure litter; var a: array [1..30] of integer; i: integer;\n"
                  "begin for i := 1 to 30 do a[i] := 1 end;\n"
                  "procedure read; var a: array [1..30] of integer; begin n := 1 div a[1] end;\n"
                  "begin init x; litter; x.e; read end.\n")
        self.fault(source)

    def test_code_without_its_source(self):
        self.ti980("compile", EXAMPLES / "lock_order.pas", "-o", "c")
        report = self.ti980("explore", "c", "--save", "s", status=1).stdout
        self.assertIn("Deadlock: process 2 and process 3", report)
        self.ti980("run", EXAMPLES / "lock_order.pas", "--schedule", "s", status=1)
        self.assertIn("rules of access", self.ti980("explore", "c", "--may-wait", "2,3").stdout)
        self.ti980("explore", "c", "--check", "a.count = 0", status=2)

    def test_wrong_usage(self):
        source = self.write("p.pas", counters(1))
        for options in (["--random", "0"], ["--random", "1x"], ["--seed", "1"],
                        ["--random", "1", "--brute-force"], ["--max-states", "-1"],
                        ["--may-wait", "c"], ["--may-wait", "a,"], ["--input", "absent"],
                        ["--save", "p.pas"], ["--max-memory", "0"]):
            self.ti980("explore", source, *options, status=2)
        self.assertEqual(source.read_text(), counters(1))
        self.write("job.pas", "program job; begin end.")
        self.assertIn("sequential", self.ti980("explore", "job.pas", status=2).stderr)
        self.ti980("run", "job.pas", "--seed", "1", status=2)


class Servers(Exploring):
    SOURCE = (f"{CELL}server = process (c: cell); begin cycle c.sleep end end;\n"
              "var c: array [1..2] of cell; s: array [1..2] of server;\n"
              "begin init c[1], c[2], s[1](c[1]), s[2](c[2]) end.\n")

    def test_by_type_variable_or_element_in_both_commands(self):
        self.write("p.pas", self.SOURCE)
        for names, status in [([], 1), (["SERVER"], 0), (["s"], 0), (["s[1]"], 1),
                              (["s[1]", "s[2]"], 0), (["initial"], 1)]:
            options = [f"--may-wait={name}" for name in names]
            for command in ["explore"], ["run"], ["run", "--seed", "3"]:
                with self.subTest(names=names, command=command):
                    self.ti980(*command, "p.pas", *options, status=status)
        self.assertIn("s[2] can never", self.fault(self.SOURCE, "--may-wait", "s[1]"))

    def test_a_lost_server_is_not_excused(self):
        self.write("p.pas", self.SOURCE.replace("s[2](c[2])", "s[2](c[1])"))
        self.ti980("run", "p.pas", "--may-wait", "server", status=1)


class Replays(Exploring):
    def setUp(self):
        super().setUp()
        shutil.copy(EXAMPLES / "lost_update.pas", self.folder / "p.pas")
        self.ti980("explore", "p.pas", "--save", "s", status=1)
        self.text = (self.folder / "s").read_text()

    def refusal(self, text):
        return self.ti980("run", "p.pas", "--schedule", self.write("t", text), status=2).stderr

    def test_version_1_stays_readable(self):
        heading = "".join(self.text.splitlines(keepends=True)[:2])
        text = (f"{heading}points monitors\nprocess 1 steps 1  # initial\nprocess 2 steps 1\n"
                "process 3 steps 7\nprocess 2 steps 6\nend\n")
        for data in text.encode(), text.replace("\n", "\r\n").encode("utf-16"):
            self.ti980("run", "p.pas", "--schedule", self.write("t", data), status=1)

    def test_refusals(self):
        self.assertIn("another program", self.ti980(
            "run", EXAMPLES / "lost_update_mended.pas", "--schedule", "s", status=2).stderr)
        for old, new, cause in [("schedule 1", "schedule 2", "needs a newer ti980"),
                                ("end\n", "", "cut short"),
                                ("ti980-", "", "t:1: this is no schedule"),
                                ("process 2", "process 12", "t:5: the process must be a number"),
                                ("process 2", "process 4", "step 2 cannot be taken"),
                                ("steps 7", "steps 7x", "`x"),
                                ("end\n", "end\nend\n", "has already")]:
            self.assertIn(cause, self.refusal(self.text.replace(old, new, 1)))

    def test_a_schedule_that_claims_a_fault_falsely_is_not_believed(self):
        start = "".join(self.text.splitlines(keepends=True)[:5])
        done = self.ti980("run", "p.pas", "--schedule", self.write("t", start + "stop\n"))
        self.assertIn("No fault by the end of this schedule", done.stderr)

    def test_the_monitor_goes_through_it_and_back(self):
        script = ("continue\nwatch bank.balance\n" + "reverse-continue\nprint bank.balance\n" * 4 +
                  "delete\ncontinue\nprint bank.balance\n")
        done = self.ti980("run", "p.pas", "--schedule", "s", "--monitor", stdin=script, status=1)
        self.assertEqual(re.findall(r"^bank.balance = (\d)$", done.stdout, re.M | re.I),
                         ["2", "1", "3", "2", "3"])
        self.assertIn("check failed", done.stderr)

    def test_a_snapshot_holds_the_schedule(self):
        self.ti980("run", "p.pas", "--schedule", "s", "--script", self.write("m", "save start\n"))
        restored = self.ti980("run", "p.pas", "--restore", "start", status=1)
        self.assertIn("check failed", restored.stderr)

    def test_at_a_terminal_its_input_is_typed_and_it_stops_in_the_monitor(self):
        self.fault(Transfers.ASK, "--input", self.write("keys", "7\n"))
        terminal = Terminal(self, "run", "p.pas", "--schedule", "s")
        terminal.expect("got 7")
        terminal.expect("(ti980)")
        terminal.send("quit\r")
        self.assertEqual(terminal.wait(), 1)

    def test_a_seed_is_one_schedule_and_seeds_differ(self):
        self.write("talk.pas", Transfers.TALK)
        runs = [[self.ti980("run", "talk.pas", "--seed", seed).stdout for seed in range(8)]
                for _ in range(2)]
        self.assertEqual(runs[0], runs[1])
        self.assertEqual(set(runs[0]), {"I am 1\nI am 2\n", "I am 2\nI am 1\n"})

    def test_at_random_a_reader_does_not_hold_up_the_others(self):
        self.write("p.pas", pair("io(n, r, 0)", "wait; check.that(false)", "r: ioparam;", IO))
        self.ti980("run", "p.pas", "--seed", "1", status=1)


class Manual(Case):
    def test_the_worked_example_is_as_shown(self):
        page = (ROOT / "docs/explore.md").read_text()
        shutil.copytree(EXAMPLES, self.folder, dirs_exist_ok=True)
        self.assertIn(re.search(r"```pascal\n(.*?)```", page, re.S)[1],
                      (EXAMPLES / "lock_order.pas").read_text())
        steps = re.findall(r"^\$ ti980 (.*)\n((?:(?!\$ |```).*\n)*)", page, re.M)
        for (command, shown), status in zip(steps, (0, 1, 1, 0), strict=True):
            typed = "".join(re.findall(r"^\(ti980\) (.*\n)", shown, re.M))
            seen = self.ti980(*command.split(), stdin=typed, status=status).stdout
            shown = re.sub(r"^\(ti980\) .*\n", "", shown, flags=re.M)
            self.assertRegex(seen, r"(?s)\A" + re.escape(shown).replace(r"\.\.\.", ".*") + r"\Z")
        self.assertIn((self.folder / "bad.schedule").read_text(), page)


if __name__ == "__main__":
    main()
