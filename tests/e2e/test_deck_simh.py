"""Runs every deck whose basis is simh on the PDP-11's own kernel, and compares."""
import os
import pty
import signal
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import harness
import simh
from deck_file import all_cases, as_lines, masked, read_code

PATIENCE = 60


def write_disk(case, path):
    """solo.dsk, for the sake of its kernel, with what the deck puts on the disk."""
    disk = bytearray(harness.SOLO.read_bytes())
    places = [value.split(" ", 1) for value in case.values("sector")]
    pieces = [(int(sector) * 512, read_code(source)) for sector, source in places]
    for offset, code in pieces + [(simh.SYSTEM_OFFSET, case.system())]:
        disk[offset:offset + len(code)] = code
    path.write_bytes(disk)
    for name, source in (value.split(" ", 1) for value in case.values("put")):
        path.with_name("code").write_bytes(read_code(source))
        subprocess.run([harness.TI980, "disk", "put", path, path.with_name("code"), name],
                       check=True, capture_output=True)


def converse(case, console, until):
    """Gives the transcript, and whether the PDP-11 is still running."""
    if case.values("code"):
        console.converse([], case.keys() + "\a" * len(case.values("bell")), until)
    else:
        console.converse(case.keys().splitlines(), "", None)
    return console.transcript(), not console.output[:console.position].endswith(simh.HALT)


def run_on_pdp11(case, until):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_disk(case, folder / "disk")
        (folder / "tape").touch()
        switch = "-r " if case.values("tape protected") else ""
        mount = f"attach {switch}tm0 tape\n" if case.values("tape blank") else ""
        (folder / "setup").write_text(f"{simh.MACHINE}{mount}boot rk0\nquit\n")
        ours, theirs = pty.openpty()
        with subprocess.Popen(["pdp11", "setup"], cwd=folder, stdin=theirs, stdout=theirs,
                              start_new_session=True) as process:
            try:
                console = simh.Console(ours, PATIENCE)
                transcript, is_running = converse(case, console, until)
                if is_running:
                    process.send_signal(signal.SIGINT)
                process.wait(PATIENCE)
            finally:
                process.kill()
                os.close(ours)
                os.close(theirs)
        return as_lines(transcript), as_lines((folder / "printer").read_bytes().decode())


def last_words(case):
    """The end of the expected output, after which the PDP-11 idles; None if it halts by itself."""
    if case.values("ends error"):
        return None
    *_, before, last = case.values("|")
    return ("\n" if before else "\n\r\n") + last + "\r\n"


@harness.needs_originals
@harness.needs_simh
class PeerTest(harness.Case):
    def check(self, with_originals):
        cases = [case for case in all_cases()
                 if case.rests_on("simh") and case.needs_originals() == with_originals]
        with ThreadPoolExecutor(3) as pool:
            runs = [pool.submit(run_on_pdp11, case, last_words(case)) for case in cases]
        for case, run in zip(cases, runs):
            with self.subTest(case.name):
                console, printer = run.result()
                self.assertEqual(masked(console, case.values("|")), case.values("|"))
                self.assertEqual(printer, case.values("printer|"))
        return {case.name.split("/")[0] for case in cases}

    def test_our_decks(self):
        self.assertLessEqual({"words", "reals", "structures", "components", "programs", "errors",
                              "limits", "console", "disk", "tape", "printer"}, self.check(False))

    def test_brinch_hansens_decks(self):
        names = [f"kernel-{number}" for number in (5, 7, 8, 11, 12, 13)]
        names += [f"interpreter-{number}" for number in (1, 2, 4)]
        self.assertEqual(self.check(True), set(names))


if __name__ == "__main__":
    harness.main()
