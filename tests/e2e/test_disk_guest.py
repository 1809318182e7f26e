"""The host's disk commands and SOLO's own take turns on one disk, and both must match a model."""
import random
import re
import shutil
import subprocess

import simh
from harness import SOLO, TI980, Case, main, needs_originals, needs_simh

NAMES = [f"MIX{n}" for n in range(8)]
SLOTS = 240


@needs_originals
class Turns:
    """A subclass's `guest` types lines at SOLO on `self.image` and returns the transcript."""

    def setUp(self):
        super().setUp()
        self.image = self.folder / "d.dsk"
        shutil.copyfile(SOLO, self.image)
        self.chance = random.Random(1981)
        self.pages, self.free = self.host_listing()
        self.original_warnings = self.warnings()
        self.texts = {}
        self.lines = []

    def disk(self, action, *arguments, **options):
        return self.ti980("disk", action, self.image, *arguments, **options)

    def host_listing(self):
        listing = self.disk("ls").stdout
        files = re.findall(r"^(\w+) .*protected +(\d+) page", listing, re.MULTILINE)
        return {name: int(n) for name, n in files}, int(re.search(r"free pages: (\d+)", listing)[1])

    def warnings(self):
        # FILE(REPLACE, ...) keeps a file's old kind, so a text can be left with no end.
        return [line for line in self.disk("check").stdout.splitlines()[:-1] if "no EM" not in line]

    def model_remove(self, name):
        self.free += self.pages.pop(name, -1) + 1
        self.texts.pop(name, None)

    def model_store(self, name, pages, text=None):
        """Return whether the file fits."""
        if pages > self.free + self.pages.get(name, -1):
            return False
        self.model_remove(name)
        self.free -= pages + 1
        self.pages[name] = pages
        if text is not None:
            self.texts[name] = text
        return True

    def host_put(self, name, pages):
        lines = pages * 16 - self.chance.randint(1, 15)
        text = "".join(f"{self.chance.getrandbits(124):031X}\n" for _ in range(lines))
        fits = self.model_store(name, pages, text)
        self.disk("put", "-", name, "--replace", stdin=text, status=0 if fits else 2)

    def host_remove(self, name):
        self.disk("rm", name, status=0 if name in self.pages else 2)
        self.model_remove(name)

    def guest_create(self, name, pages=None):
        pages = pages or self.random_length()
        verb = "REPLACE" if name in self.pages else "CREATE"
        self.lines.append(f"FILE({verb},{name},{pages},SCRATCH,FALSE)")
        self.model_store(name, pages)

    def guest_remove(self, name):
        self.lines.append(f"FILE(DELETE,{name})")
        self.model_remove(name)

    def guest_copy(self, name):
        if name not in self.texts:
            self.guest_remove(name)  # or the copy would keep the kind SCRATCH
        source = self.chance.choice(sorted(self.texts))
        self.lines.append(f"COPY({source},{name})")
        self.model_store(name, self.pages[source], self.texts[source])

    def settle(self):
        """Run the guest's lines, and hold both sides' view of the disk against the model."""
        transcript = self.guest(self.lines + ["LIST(CATALOG,ALL,CONSOLE)"])
        self.lines = []
        listed = re.findall(r"^(\w+) .*PROTECTED +(\d+) PAGES", transcript, re.MULTILINE)
        self.assertEqual({name: int(n) for name, n in listed}, self.pages, transcript)
        self.assertEqual(self.host_listing(), (self.pages, self.free))
        self.assertEqual(self.warnings(), self.original_warnings)
        for name, text in self.texts.items():
            self.assertTrue(self.disk("get", name).stdout == text, name)
        return transcript

    def random_length(self):
        return self.chance.choice([1, 2, self.chance.randint(3, 40), self.chance.randint(100, 255)])

    def test_a_random_mix(self):
        self.host_put("SEED", 3)
        for _ in range(4):
            for name in self.chance.choices(NAMES, k=6):
                if self.chance.random() < 0.3:
                    self.host_remove(name)
                else:
                    self.host_put(name, self.random_length())
            for name in self.chance.choices(NAMES, k=5):
                self.chance.choice([self.guest_remove, self.guest_copy, self.guest_create])(name)
            self.settle()

    def test_a_disk_that_the_host_filled_to_the_last_page(self):
        for name in NAMES[:4]:
            self.host_put(name, min(255, self.free - 1))
        self.assertEqual(self.free, 0)
        self.guest_create("MORE", 1)
        self.guest_remove(NAMES[1])
        self.guest_create("AGAIN", 255)
        self.assertIn("DISK FULL", self.settle())
        self.assertEqual(self.free, 0)

    def test_a_catalog_that_the_host_filled(self):
        for n in range(SLOTS - len(self.pages)):
            self.model_store(f"F{n}", 1)
            self.disk("put", "-", f"F{n}", stdin=f"TEXT {n}")
        self.assertIn("catalog is full", self.disk("put", "-", "MORE", status=2).stderr)
        self.lines = ["FILE(CREATE,MORE,1,SCRATCH,FALSE)", "COPY(F99,CONSOLE)"]
        self.guest_remove("F7")
        self.guest_create("MORE", 1)
        transcript = self.settle()
        self.assertIn("CATALOG FULL", transcript)
        self.assertIn("TEXT 99\n", transcript)

    def test_the_guest_compiles_and_runs_what_the_host_put(self):
        program = self.disk("get", "PREFIX").stdout + "begin display('Q'); display(nl) end.\n"
        self.disk("put", "-", "SOURCE", stdin=program)
        self.guest(["SPASCAL(SOURCE,PRINTER,FIRST)"])
        self.disk("get", "FIRST", "second.code")
        self.disk("put", "second.code")
        self.assertRegex(self.guest(["SECOND"]), r"\nQ\n")


class OnTheTI980B(Turns, Case):
    def guest(self, lines):
        return self.ti980("boot", self.image, stdin="".join(line + "\n" for line in lines)).stdout

    def test_a_running_disk_is_not_changed(self):
        with subprocess.Popen([TI980, "boot", self.image], cwd=self.folder, env=self.env, text=True,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as machine:
            self.assertIn("SYSTEM READY\n", iter(machine.stdout.readline, ""))
            self.assertIn(f"in use by process {machine.pid}",
                          self.disk("put", "-", "N", status=2).stderr)
            machine.communicate(timeout=60)
        self.disk("put", "-", "N")


@needs_simh
class UnderSimh(Turns, Case):
    def guest(self, lines):
        run = simh.run(self.image, lines)
        self.image.write_bytes(run.disk)
        return run.transcript


if __name__ == "__main__":
    main()
