"""same_run.py NATIVE-BUILD COMMAND...: holds another machine's encore_run against this one's.

The transcript, the count of instructions, the clock and a snapshot must all be the same, and the
transcript and the count must be those of `ti980 boot`.
"""
import os
import subprocess
import sys
import tempfile
import unittest

KEYS = "PRIMES(2000)\nCOPY(PRIMES,TABLE)\nCOPY(TABLE,CONSOLE)\nLIST\nPRIMES(2001)\nHELLO\nADA\n"


def run(*command: str, stdin: str = "") -> "subprocess.CompletedProcess[str]":
    with tempfile.TemporaryDirectory() as home:
        return subprocess.run(command, input=stdin, text=True, capture_output=True, check=True,
                              env=dict(os.environ, XDG_DATA_HOME=home))


class SameRun(unittest.TestCase):
    maxDiff = None

    def test_encore(self) -> None:
        native, *other = sys.argv[1:]
        here = run(f"{native}/tests/encore_run", KEYS).stdout
        self.assertRegex(here, r"(?s) 1999\n.*TABLE.*range error.*Hello, ADA!")
        self.assertEqual(run(*other, KEYS).stdout, here)

        transcript, totals = here.rstrip().rsplit("\n", 1)
        boot = run(f"{native}/ti980", "boot", "encore", "--stats", stdin=KEYS)
        self.assertEqual(boot.stdout.rstrip(), transcript.rstrip())
        self.assertIn(totals.split()[0], boot.stderr.replace(",", "").split())
        print(totals)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
