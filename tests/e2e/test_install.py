"""`cmake --install` and the .deb give a program that needs nothing from the checkout."""
import shutil
import subprocess
import unittest

from harness import TI980, Case, main

BUILD = TI980.parent


class Install(Case):
    def output(self, *command, stdin=""):
        done = subprocess.run(command, cwd=self.folder, env=self.env, input=stdin, text=True,
                              capture_output=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def complete(self, prefix, *words):
        script = (f'. "{prefix}/share/bash-completion/completions/ti980"; COMP_WORDS=("$@"); '
                  'COMP_CWORD=$(($# - 1)); _ti980; echo "${COMPREPLY[*]}"')
        return sorted(self.output("bash", "-c", script, "-", prefix / "bin/ti980", *words).split())

    def check(self, prefix):
        self.assertIn("COPY", self.output(prefix / "bin/ti980", stdin="HELP\n"))
        manual = (prefix / "share/man/man1/ti980.1").read_text()
        for part in (".SS boot", ".SS disk", "max\\-time", "EXIT STATUS"):
            self.assertIn(part, manual)
        self.assertEqual(self.complete(prefix, "d"), ["deck", "decode", "disk"])
        self.assertEqual(self.complete(prefix, "boot", "--sp"), ["--speed"])
        self.assertEqual(self.complete(prefix, "boot", "so"), ["solo"])
        self.assertEqual(self.complete(prefix, "deck", "interpreter-2"), ["interpreter-2"])

    def test_cmake_install(self):
        self.output("cmake", "--install", BUILD, "--prefix", self.folder / "prefix")
        self.check(self.folder / "prefix")

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps") and shutil.which("file"), "needs dpkg-dev")
    def test_the_debian_package(self):
        self.output("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        package, = self.folder.glob("ti980_*.deb")
        self.assertIn("libedit", self.output("dpkg-deb", "--field", package, "Depends"))
        self.output("dpkg-deb", "--extract", package, "root")
        self.check(self.folder / "root/usr")


if __name__ == "__main__":
    main()
