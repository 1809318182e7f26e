"""What the end-to-end tests share: the executable, a private home, and the originals."""
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TI980 = Path(os.environ.get("TI980", ROOT / "build/ti980")).resolve()
DATA_HOME = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share")
ORIGINALS = DATA_HOME / "ti980/originals"
SOLO = ORIGINALS / "solo.dsk"

needs_originals = unittest.skipUnless(SOLO.exists(), "needs the originals: run `ti980 fetch`")
needs_simh = unittest.skipUnless(shutil.which("pdp11"), "needs simh's `pdp11`")


class Case(unittest.TestCase):
    """Each test runs in an empty folder, with an empty data home, so the user's disks are safe."""

    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.home = self.folder / "data/ti980"
        self.env = dict(os.environ, XDG_DATA_HOME=str(self.home.parent), HOME=folder.name)

    def install_originals(self):
        shutil.copytree(ORIGINALS, self.home / "originals")

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def ti980(self, *arguments, stdin="", status=0, timeout=120):
        """Run ti980 and check its exit status. The result's stdout and stderr are text."""
        done = subprocess.run(
            [TI980, *map(str, arguments)], cwd=self.folder, env=self.env, capture_output=True,
            input=stdin if isinstance(stdin, bytes) else stdin.encode(), timeout=timeout)
        done.stdout = done.stdout.decode(errors="replace")
        done.stderr = done.stderr.decode(errors="replace")
        self.assertEqual(done.returncode, status, done.stdout[-2000:] + done.stderr[-2000:])
        return done


def main():
    result = unittest.main(exit=False, verbosity=2).result
    if not result.wasSuccessful() or result.testsRun == 0:
        sys.exit(1)
    sys.exit(77 if len(result.skipped) == result.testsRun else 0)
