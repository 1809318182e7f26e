"""The library's units, run on the kernel."""
import re
from collections import Counter
from decimal import ROUND_HALF_UP, Decimal

from harness import Case, main


class Library(Case):
    def said(self, body, declarations="", variables="", units=(), **options):
        includes = "".join(f"{{$include {unit}}}\n" for unit in ("console", *units))
        self.write("p.pas", f"{includes}{declarations}\nvar out: console; {variables}\n"
                   f"begin init out;\n{body}\nend.\n")
        done = self.ti980("run", "p.pas", **options)
        self.assertNotIn("warning", done.stderr)
        return done.stdout.splitlines()


class Console(Library):
    def test_integers(self):
        self.assertEqual(self.said(
            "out.say('#1$ '); out.say1('n = #.$ ', 42); out.say2('# to #$ ', -32767, 32767);"
            "out.say3('#, then $ ', 0, -1, 10); out.say1('# #$', -32767 - 1); out.say('$ ')"),
            ["#1", "n = 42.", "-32767 to 32767", "0, then -1 10", "-32768 #", ""])

    def test_reals(self):
        cases = [("0.0", 2), ("3.14159", 3), ("-2.75", 1), ("9.996", 2), ("1000.0", 0),
                 ("0.004", 2), ("123456789.125", 3), ("1E15", 1), ("0.000001", 8), ("99.5", 0)]
        self.assertEqual(
            self.said(";".join(f"out.sayreal('<#>$', {x}, {places})" for x, places in cases)),
            [f"<{Decimal(x).quantize(Decimal(10) ** -places, ROUND_HALF_UP):f}>"
             for x, places in cases])
        largest, = self.said("out.sayreal('$ ', 1.7E38, 0)")
        self.assertAlmostEqual(int(largest) / 1.7e38, 1, 14)

    def test_lines_made_of_pieces_do_not_mix(self):
        said = self.said(
            "for i := 1 to 4 do init w[i](i, out)",
            "type writer = process(id: integer; out: console); var l: linebuffer; i: integer;"
            "begin init l; for i := 1 to 3 do begin l.addtext('writer$ '); l.addint(id, 3); wait;"
            "l.addchar('$'); l.addreal(0.5, 1); out.sayline(l) end end;",
            "w: array [1..4] of writer; i: integer;")
        self.assertEqual(Counter(said), {f"writer  {n}$0.5": 3 for n in range(1, 5)})

    def test_questions_are_asked_until_the_answer_is_a_number(self):
        wrong = ["", "x", "1 2", "32768", "--1", "1.5", "-", "9" * 50]
        said = self.said(
            "init l; out.ask('n? $', n); out.say1('got $ ', n); out.askreal('x? $', x);"
            "out.sayreal('got $ ', x, 3); out.askline('who? $', l); out.say1('got $ ', l.length);"
            "out.sayline(l)", variables="n: integer; x: real; l: linebuffer;",
            stdin="\n".join(wrong + [" -32767 ", "1.2.3", "-.125", "A $ B", ""]))
        self.assertEqual(sum("a whole number" in line for line in said), len(wrong))
        self.assertEqual(sum("a number, such" in line for line in said), 1)
        self.assertEqual(re.findall("got (.*)", "\n".join(said)), ["-32767", "-0.125", "5"])
        self.assertEqual(said[-1], "A $ B")


class Waiting(Library):
    def test_a_semaphore_lets_all_that_fit_pass_in_order(self):
        said = self.said(
            "init s(0); for i := 1 to 9 do begin init w[i](i, s, out); wait end;"
            "for i := 1 to 18 do begin s.signal; wait end",
            "type waiter = process(id: integer; s: semaphore; out: console); var i: integer;"
            "begin for i := 1 to 2 do begin s.wait; out.say1('$ ', id) end end;",
            "s: semaphore; w: array [1..9] of waiter; i: integer;", ["semaphore"])
        self.assertEqual(said, list("123456789" * 2))

    def test_a_buffer_with_several_at_each_end(self):
        said = self.said(
            "init b(2); for i := 1 to 3 do init p[i](i, b); wait;"
            "for i := 1 to 3 do init c[i](b, out)",
            "type producer = process(id: integer; b: boundedbuffer); var i: integer;"
            "begin for i := 1 to 9 do b.send(10 * id + i) end;"
            "consumer = process(b: boundedbuffer; out: console); var i, n: integer;"
            "begin for i := 1 to 9 do begin b.receive(n); out.say1('$ ', n) end end;",
            "b: boundedbuffer; p: array [1..3] of producer; c: array [1..3] of consumer;"
            "i: integer;", ["fifo", "buffer", "semaphore"])
        for sender in "123":
            self.assertEqual([n for n in said if n[0] == sender], [sender + i for i in "123456789"])


class Random(Library):
    def test_a_seed_decides_and_the_dice_are_fair(self):
        def counts(seed):
            return [int(n) for n in self.said(
                f"init dice({seed}); for i := 1 to 6 do seen[i] := 0; for i := 1 to 3000 do "
                "begin n := dice.between(1, 6); seen[n] := seen[n] + 1 end;"
                "for i := 1 to 6 do out.say1('$ ', seen[i])",
                variables="dice: generator; i, n: integer; seen: array [1..6] of integer;",
                units=["random"])]
        runs = [counts(seed) for seed in (0, 1, -1, 32767, "-32767 - 1")]
        self.assertEqual(counts(1), runs[1])
        self.assertEqual(len(set(map(tuple, runs))), len(runs))
        for run in runs:
            self.assertLess(sum((n - 500) ** 2 / 500 for n in run), 20.5)  # chi-square, p = 0.001

    def test_neighbouring_seeds_start_apart(self):
        said = self.said("for i := 1 to 40 do begin init dice(i);"
                         "out.sayreal('$ ', dice.fraction, 3) end",
                         variables="dice: generator; i: integer;", units=["random"])
        self.assertEqual({int(float(x) * 5) for x in said}, set(range(5)))


class Check(Library):
    def test_only_a_false_check_stops_the_program(self):
        for options in ("", "(check, number)"):
            self.write("p.pas", options + "{$include console}\n{$include check}\n"
                       "var out: console; check: checker;\nbegin init out; check.that(true);\n"
                       "out.say('one$'); check.that(1 > 2); out.say('two$') end.\n")
            self.assertEqual(self.ti980("run", "p.pas", status=1).stdout, "one\n")


if __name__ == "__main__":
    main()
