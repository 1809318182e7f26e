"""Holds the interpreter decks against the right values, which their sources give in comments."""
import re

import harness
from deck_file import DECKS, cases_of, read_pages

WRITE_AND_COMMENT = r'\b(WRITE_[A-Z]+|PROCEDURE\d)\b[^;"]*;\s*"([^"]*)"'


def source_at(page_map):
    return read_pages("solo.rk05.dsk", page_map).split(b"\x19")[0].decode()


@harness.needs_originals
class CommentsTest(harness.Case):
    def check_value(self, routine, comment, lines):
        if routine == "WRITE_SET":
            first, last = comment.split("...")
            self.assertRegex("".join(next(lines) for _ in range(8)), f"^{first}0+{last}$")
        elif routine == "WRITE_REAL":
            self.assertAlmostEqual(float(next(lines)), float(comment), places=12)
        elif routine == "WRITE_INT":
            self.assertEqual([next(lines) for _ in comment.split()], comment.split())
        else:
            self.assertEqual(next(lines), comment.rstrip())

    def check(self, deck, page_map, lines_before, lines_after):
        body = source_at(page_map).split("PROCEDURE INTERPRETER_TEST")[1]
        lines = iter(cases_of(DECKS / deck)[0].values("|")[lines_before:])
        for routine, comment in re.findall(WRITE_AND_COMMENT, body):
            self.check_value(routine, comment, lines)
        self.assertEqual(list(lines), lines_after)

    def test_interpreter_1(self):
        self.check("interpreter-1.deck", 3457, 1, [])

    def test_interpreter_4(self):
        self.check("interpreter-4.deck", 3912, 3, ["DO:"])

    def test_interpreter_2_fails_at_the_lines_that_say_so(self):
        lines = source_at(3267).split("\n")
        marked = [(number, kind[1]) for number, line in enumerate(lines, 1)
                  if (kind := re.search(r'"(RANGE|OVERFLOW)( ERROR)?"', line))]
        errors = [case.values("|")[-1] for case in cases_of(DECKS / "interpreter-2.deck")
                  if case.values("ends error")]
        self.assertEqual(errors, [f"SYSTEM LINE {line} {kind} ERROR" for line, kind in marked])


if __name__ == "__main__":
    harness.main()
