"""Regenerates the expected output of every deck whose basis is the model, and compares."""
import contextlib

import harness
from deck_file import all_cases, as_lines
from kernel_model import Kernel, Machine, Stopped

# What differs between a short interpreter and the longest allowed must be a wildcard; nothing else.
INTERPRETER_LENGTHS = 2002, 7730


def most_lines_of(case):
    is_endless = case.values("stop") and not case.values("tick")
    return len(case.values("|")) if is_endless else 10000


def run_model(case, code, interpreter_length, most_lines):
    kernel = Kernel(case.number("kernel tick", 167), case.number("kernel small-increment", 10),
                    bool(case.values("kernel queue-trace")))
    machine = Machine(code, kernel, interpreter_length, case.number("kernel private-core", 2047),
                      most_lines)
    machine.trace = [] if case.values("kernel instruction-trace printer") else None
    lines_before_ticks = []
    with contextlib.suppress(Stopped):
        machine.settle()
        for _ in case.values("tick"):
            lines_before_ticks.append(len(as_lines(kernel.console)))
            kernel.tick()
            machine.settle()
    return as_lines(kernel.console), "".join(machine.trace or []).splitlines(), lines_before_ticks


def common_to(one, other):
    return [" ".join(a if a == b else "{*}" for a, b in zip(x.split(" "), y.split(" ")))
            for x, y in zip(one, other, strict=True)]


def regenerate(case, most_lines):
    code = case.system()
    one, other = (run_model(case, code, length, most_lines) for length in INTERPRETER_LENGTHS)
    return common_to(one[0], other[0]), common_to(one[1], other[1]), one[2]


class ModelTest(harness.Case):
    def check(self, with_originals):
        cases = [case for case in all_cases()
                 if case.rests_on("model") and case.needs_originals() == with_originals]
        for case in cases:
            with self.subTest(case.name):
                console, printer, ticks = regenerate(case, most_lines_of(case))
                self.assertEqual(console, case.values("|"))
                self.assertEqual(printer, case.values("printer|"))
                self.assertEqual(ticks, [sum(line[0] == "|" for line in case.lines[:i])
                                         for i, line in enumerate(case.lines) if line == "tick"])
        return {case.name.split("/")[0] for case in cases}

    def test_our_decks(self):
        self.assertEqual(self.check(False), {"scheduling", "timing", "trace"})

    @harness.needs_originals
    def test_brinch_hansens_decks(self):
        names = {f"kernel-{number}" for number in (1, 2, 3, 4, 6, 9, 12)} | {"interpreter-3"}
        self.assertEqual(self.check(True), names)


if __name__ == "__main__":
    harness.main()
