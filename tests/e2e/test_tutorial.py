"""Does what docs/tutorial.md says, and must see what it shows."""
import re
import shutil
import subprocess

from encore import EXAMPLES, PROMPT
from harness import ORIGINALS, ROOT, TI980, Case, main, needs_originals

TUTORIAL = (ROOT / "docs/tutorial.md").read_text()
OFFLINE, HEADING, REST = re.split(r"^(## \d+\. SOLO)$", TUTORIAL, flags=re.M)
BLOCK = re.compile(r"Save this as `(\S+)`.*?```pascal\n(.*?)```|```console\n(.*?)```", re.S)
TYPED = re.compile(r"^(?:encore>|edit \d+>|>|\(ti980\)) (.*\n)", re.M)


def pattern_of(shown):
    """`...` is any lines, or any part of a line. A pipe shows no prompt of the host's own."""
    lines = re.sub(r"^> |^\(ti980\) .*\n", "", shown, flags=re.M).splitlines(keepends=True)
    return "".join(r"(?:.*\n)*" if line == "...\n" else re.escape(line).replace(r"\.\.\.", ".*")
                   for line in lines)


class Tutorial(Case):
    def follow(self, text):
        """Return how many commands there were."""
        shutil.copytree(EXAMPLES, self.folder, dirs_exist_ok=True)
        self.env["PATH"] = f"{TI980.parent}:{self.env['PATH']}"
        count = 0
        for name, source, dialogue in BLOCK.findall(text):
            if name:
                self.write(name, source)
            for step in re.split(r"^\$ ", dialogue, flags=re.M)[1:]:
                self.perform(*step.split("\n", 1))
                count += 1
        return count

    def perform(self, command, shown):
        command = command.replace("ti980 fetch", f"ti980 fetch --from '{ORIGINALS}'")
        seen = subprocess.run(
            command, shell=True, cwd=self.folder, env=self.env, text=True, timeout=60,
            input="".join(TYPED.findall(shown)), stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT).stdout
        seen = seen.removesuffix(PROMPT)
        self.assertTrue(re.fullmatch(pattern_of(shown), seen), f"$ {command}\n{seen}")

    def test_all_that_needs_no_originals(self):
        self.assertEqual(self.follow(OFFLINE), OFFLINE.count("\n$ "))

    @needs_originals
    def test_solo(self):
        self.assertEqual(self.follow(REST), REST.count("\n$ "))

    def test_the_race_is_mended_as_it_says(self):
        race = next(source for name, source, _ in BLOCK.findall(TUTORIAL) if name == "race.pas")
        self.ti980("run", self.write(
            "p.pas", race.replace("shared.count := shared.count + 1", "shared.add")))


if __name__ == "__main__":
    main()
