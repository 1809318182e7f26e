"""Follows the recipe of docs/solo.md, and tries its rules for the end of a text."""
import test_tutorial
from harness import ROOT, Case, main, needs_originals

PAGE = (ROOT / "docs/solo.md").read_text()


@needs_originals
class SoloPage(Case):
    follow, perform = test_tutorial.Tutorial.follow, test_tutorial.Tutorial.perform

    def setUp(self):
        super().setUp()
        self.install_originals()

    def solo(self, typed, *options):
        return self.ti980("boot", "solo", *options, stdin=typed).stdout

    def note_after(self, typed, *options):
        self.solo(typed, *options)
        self.ti980("disk", "get", "solo", "NOTE", "note")
        return (self.folder / "note").read_text()

    def test_the_recipe(self):
        self.assertEqual(self.follow(PAGE), 3)

    def test_the_console_ends_a_text_at_any_line_that_begins_with_the_sign(self):
        self.assertEqual(self.note_after("COPY(CONSOLE,NOTE)\nONE #\n #\n# TWO\n"), "ONE #\n #\n")

    def test_cards_end_a_text_at_the_sign_and_blanks(self):
        cards = self.write("cards", "# TWO\n #\n#  \nTHREE\n#\n")
        self.assertEqual(self.note_after("COPY(CARDS,NOTE)\n", "--cards", cards), "# TWO\n #\n")

    def test_jobstream_ends_a_job_as_cards_do(self):
        job = "var n: integer; c: char;\nbegin for n:=1 to 6 do begin read(c); write(c) end end.\n"
        self.solo("START(JOBSTREAM)\n", "--cards", self.write("cards", job + "# TWO\n#\n"),
                  "--printer", "paper")
        self.assertRegex((self.folder / "paper").read_text(), r"(?m)^ *# TWO$")

    def test_the_editor_ends_at_the_sign_alone(self):
        typed = "COPY(CONSOLE,NOTE)\nONE\n#\nEDIT(NOTE)\n# TWO\n# \n#\n"
        self.assertEqual(self.note_after(typed), "# TWO\n# \nONE\n")


if __name__ == "__main__":
    main()
