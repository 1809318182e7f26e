"""`ti980 explore` against brute force and against an independent model, on random programs.

EXPLORE_SEEDS=FIRST-END in the environment takes other programs than the usual ones.
"""
import collections
import os
import re

import schedule_model as model
from harness import Case, main

ENDINGS = {"a run-time error": model.ERROR, "a lost process": model.LOST,
           "two in one monitor": model.TWO_INSIDE}
SUMMARIES = {"Error": model.ERROR, "A process is lost": model.LOST,
             "Two processes": model.TWO_INSIDE, "The invariant": model.INVARIANT}
OUTPUT = re.compile(r"^Output (\d+)(?: is empty)?(?:, and then (.*))?\n(?:  \| (.*)\n)?", re.M)


def seeds(count):
    first, end = os.environ.get("EXPLORE_SEEDS", f"0-{count}").split("-")
    return range(int(first), int(end))


class RandomPrograms(Case):
    def setUp(self):
        super().setUp()
        self.seen = collections.Counter()

    def explore(self, program, truth, *options):
        return self.ti980("explore", "p.pas", *model.options_of(program), *options,
                          status=int(truth.has_fault())).stdout

    def check_outputs(self, report, truth):
        """A fault cuts a run short, and so may hide another, but never hides them all."""
        outputs = OUTPUT.findall(report)
        self.assertEqual({(text, bool(ending)) for _, ending, text in outputs
                          if ending not in ENDINGS}, truth.endings)
        faults = {ENDINGS[ending] for _, ending, _ in outputs if ending in ENDINGS}
        self.assertLessEqual(faults, truth.faults)
        self.assertEqual(bool(faults), bool(truth.faults))
        return outputs

    def check_verdict(self, program, truth):
        report = self.explore(program, truth, "--save", "s")
        if not truth.has_fault():
            self.seen["clear"] += 1
            return
        summary = re.search(r"\n\n(.*)\n", report)[1]
        kinds = [kind for start, kind in SUMMARIES.items() if summary.startswith(start)]
        if kinds:
            self.assertIn(kinds[0], truth.faults)
        else:
            self.assertTrue(summary.startswith("Deadlock") and truth.is_stuck, summary)
        self.seen[kinds[0] if kinds else "stuck" if "others go on" in summary else "deadlock"] += 1
        self.assertIn(summary, self.ti980("run", "p.pas", "--schedule", "s", status=1).stderr)

    def programs(self, count, most_schedules=None, **kind):
        for seed in seeds(count):
            program = model.Generator(seed, **kind).make()
            if most_schedules and model.schedules_at_most(program) > most_schedules:
                continue
            truth = model.Model(program).solve(most_states=3000)
            if truth:
                self.write("p.pas", model.pascal_text(program))
                yield seed, program, truth

    def assert_seen(self, *kinds):
        print(dict(self.seen))
        self.assertEqual([kind for kind in kinds if not self.seen[kind]], [])

    def test_the_search_and_brute_force_and_the_model_agree(self):
        for seed, program, truth in self.programs(200, most_schedules=20000, small=True):
            with self.subTest(seed=seed):
                for method in [], ["--brute-force"]:
                    self.check_outputs(self.explore(program, truth, "--outputs", *method), truth)
                self.seen["programs"] += 1
                self.seen["several outputs"] += len(truth.endings) > 1
                self.seen["fault"] += truth.has_fault()
        self.assert_seen("several outputs", "fault")

    def test_outputs_and_verdicts_of_larger_programs_are_the_models_and_replay(self):
        for seed, program, truth in self.programs(120):
            with self.subTest(seed=seed):
                self.check_verdict(program, truth)
                if len(truth.endings) > 40:
                    continue
                outputs = self.check_outputs(
                    self.explore(program, truth, "--outputs", "--save", "o"), truth)
                number, ending, text = outputs[seed % len(outputs)]
                replay = self.ti980("run", "p.pas", "--schedule", f"o.{number}",
                                    status=int(bool(ending)))
                self.assertEqual(replay.stdout.rstrip("\n"), text)
                self.seen["any speed"] += program.any_speed
        self.assert_seen("clear", "deadlock", "any speed", *ENDINGS.values())

    def test_verdicts_on_programs_that_cycle_are_the_models_and_replay(self):
        for seed, program, truth in self.programs(120, cyclic=True):
            with self.subTest(seed=seed):
                self.check_verdict(program, truth)
        self.assert_seen("clear", "deadlock", "stuck", model.INVARIANT)


if __name__ == "__main__":
    main()
