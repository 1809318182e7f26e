"""Holds the model against the PDP-11's own kernel, on every case that the model judges."""
import harness
import pdp11_probe
from deck_file import all_cases, as_lines, masked
from test_deck_model import most_lines_of, run_model


def run_on_pdp11(case, code):
    """What run_model gives, and the length of the PDP-11's interpreter."""
    most_lines = most_lines_of(case)
    with pdp11_probe.boot(code, case.number("kernel tick", 167),
                          case.number("kernel small-increment", 10)) as probe:
        probe.set_free_blocks(case.number("kernel private-core", 2047))
        if case.values("kernel queue-trace"):
            probe.trace_queues()
        if case.values("kernel instruction-trace printer"):
            probe.trace_instructions()
        probe.settle(most_lines)
        lines_before_ticks = []
        for _ in case.values("tick"):
            lines_before_ticks.append(len(as_lines(probe.console)))
            probe.tick()
            probe.settle(most_lines)
    return (as_lines(probe.console)[:most_lines], probe.trace, lines_before_ticks,
            probe.interpreter_length)


@harness.needs_originals
@harness.needs_simh
class ModelAgainstPeer(harness.Case):
    def test_each_case_that_the_model_judges(self):
        cases = [case for case in all_cases() if case.rests_on("model")]
        self.assertGreaterEqual(len(cases), 12)
        for case in cases:
            with self.subTest(case.name):
                code = case.system()
                console, trace, ticks, interpreter_length = run_on_pdp11(case, code)
                modelled = run_model(case, code, interpreter_length, most_lines_of(case))
                self.assertEqual((console, masked(trace, modelled[1]), ticks), modelled)


if __name__ == "__main__":
    harness.main()
