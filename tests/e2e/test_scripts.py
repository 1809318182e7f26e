"""The project's own scripts: what they advise off Debian, and the check of the layers."""
import shutil
import subprocess

from harness import ROOT, Case, main

BASH = shutil.which("bash")


class MissingPackages(Case):
    def advice(self, script, *programs):
        """What a script says where PATH has little but these programs, which do nothing."""
        folder = self.folder / "-".join(("bin", script, *programs))
        folder.mkdir()
        for name in ("dirname", "env", "id"):
            (folder / name).symlink_to(shutil.which(name))
        for name in programs:
            (folder / name).write_text("#!/bin/sh\n")
            (folder / name).chmod(0o755)
        done = subprocess.run([BASH, ROOT / "scripts" / script], capture_output=True, text=True,
                              env={"PATH": str(folder), "TI980_BUILD": str(self.folder / "build")})
        self.assertEqual((done.returncode, done.stdout), (2, ""), done.stderr)
        return done.stderr

    def test_each_system_is_told_its_own_names(self):
        for manager, line in [
            ("brew", "brew install cmake pkgconf zlib libedit nettle\n"),
            ("dnf", "sudo dnf install cmake pkgconf-pkg-config zlib-devel libedit-devel "
                    "nettle-devel\n"),
            ("pacman", "sudo pacman -S --needed cmake pkgconf zlib libedit nettle\n"),
            ("other", "the packages are: cmake pkg-config zlib1g-dev libedit-dev nettle-dev\n"),
        ]:
            self.assertIn(line, self.advice("run", manager, "cc", "make", "curl"))

    def test_only_what_is_missing_is_named_and_only_once(self):
        present = ("cc", "make", "curl", "cmake", "pkg-config")
        self.assertIn("brew install python\n", self.advice("test", "brew", *present))
        self.assertIn("dnf install clang-tools-extra python3-flake8 python3-mypy ShellCheck\n",
                      self.advice("lint", "dnf", "python3", *present))


class Layers(Case):
    FOLDERS = ["base", "session", "debugger", "explore", "monitor", "host"]

    def check(self, files, status):
        """What the check says of a tree that has these files."""
        table = "".join(f"| `src/{folder}` | Job |\n" for folder in self.FOLDERS)
        for name, text in {"../docs/developing.md": table, **files}.items():
            path = (self.folder / "src" / name).resolve()
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text + "\n")
        done = subprocess.run([ROOT / "scripts/layers", self.folder], capture_output=True,
                              text=True)
        self.assertEqual((done.returncode, done.stderr), (status, ""), done.stdout)
        return done.stdout

    def test_each_breach_is_named(self):
        anywhere = ["#include <unistd.h>", "#  include <sys/stat.h>", "#include <zlib.h>",
                    "#include <signal.h>", '#include "host/tty.h"', '#include "../host/tty.h"',
                    '#include "unistd.h"', 'printf("x");', "x ? puts(a) : 0;", "    putchar(c);",
                    "fputc('\"', stdout); // \""]
        from_session_on = ['#include "base/file.h"', "fflush(stderr);", "f = fopen(a, b);"]
        files = {f"{folder}/a.c": anywhere + from_session_on for folder in self.FOLDERS[1:-1]}
        files.update({"base/deep/a.h": anywhere, "session/b.c": ['#include "monitor/io.h"']})
        said = self.check({name: "\n".join(lines) for name, lines in files.items()}, 1)
        for name, lines in files.items():
            for number, line in enumerate(lines, 1):
                self.assertIn(f"src/{name}:{number}:", said, line)

    def test_a_folder_must_have_a_layer(self):
        self.assertIn("src/unlisted/", self.check({"unlisted/a.c": ""}, 1))

    def test_what_is_allowed_passes(self):
        self.check({
            "base/file.c": "#include <unistd.h>",
            "monitor/a.c": '#include <stdio.h>\n#include "session/session.h"\n// not to stdout\n'
                           'buffer_printf(b, "printf(stdout)"); f("\\"stdin"); io->puts(a);',
            "host/a.c": '#include <unistd.h>\nprintf("x");',
        }, 0)


if __name__ == "__main__":
    main()
