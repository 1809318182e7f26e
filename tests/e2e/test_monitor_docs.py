"""The monitor's reference is held against its command table, and its tour is followed."""
import re
import subprocess
import sys
import xml.etree.ElementTree

from harness import ROOT, TI980, main
from monitoring import MonitorCase

REFERENCE = (ROOT / "docs/monitor.md").read_text()
TOUR = (ROOT / "docs/monitor-tour.md").read_text()


def outline(text):
    """Addresses, times and line numbers change with the firmware, and with them the columns."""
    lines = re.sub(r">[0-9A-F]{4}|\d+(\.\d+)?", "N", text).splitlines()
    return "".join(" ".join(line.split()) + "\n" for line in lines)


class Documents(MonitorCase):
    def answers(self, commands):
        done = self.ti980("boot", "encore", "--scratch", "--monitor",
                          stdin="".join(f"{command}\necho ~~~\n" for command in commands))
        return done.stdout.split("~~~\n")[:-1]

    def test_the_reference_has_each_command_as_the_table_has_it(self):
        listed = re.findall(r"^  (.{17})(.{3})", self.answers(["help"])[0], re.M)
        helps = self.answers(f"help {name}" for name, _ in listed)
        table = [(text.splitlines()[0], short.strip(), text.splitlines()[1][:-1])
                 for (_, short), text in zip(listed, helps)]
        section = REFERENCE.split("\n## Commands\n")[1].split("\n## ")[0].replace("\\|", "|")
        documented = re.findall(r"^\| `(.*?)` \| (?:`(\w+)` )?\| (.*) \|$", section, re.M)
        self.assertEqual(documented, table)
        self.assertGreater(len(table), 40)

    def test_the_reference_s_script_runs(self):
        self.script(re.search(r"```\n(# ti980 boot encore.*?)```", REFERENCE, re.S)[1],
                    "boot", "encore")
        self.assertTrue((self.folder / "primes.snapshot").exists())

    def test_the_tour_shows_what_its_commands_do(self):
        dialogue = "".join(re.findall(r"```console\n(.*?)```", TOUR, re.S))
        steps = [step.split("\n", 1) for step in dialogue.split("(ti980) ")[1:]]
        self.assertGreater(len(steps), 20)
        for (command, shown), seen in zip(steps, self.answers(step[0] for step in steps)):
            pattern = re.escape(outline(shown)).replace(re.escape("\n...\n"), "\n(?:.*\n)*")
            pattern = re.sub("^" + re.escape(re.escape("...\n")), "(?:.*\n)*", pattern)
            with self.subTest(command):
                self.assertTrue(re.fullmatch(pattern, outline(seen)), seen)

    def test_the_picture_can_be_made_again(self):
        subprocess.run([sys.executable, ROOT / "scripts/monitor-picture", self.folder / "new.svg"],
                       env=dict(self.env, TI980=str(TI980)), check=True, timeout=60)
        picture = xml.etree.ElementTree.parse(self.folder / "new.svg").getroot()
        self.assertIn("count := count + 1;", "".join(picture.itertext()))


if __name__ == "__main__":
    main()
