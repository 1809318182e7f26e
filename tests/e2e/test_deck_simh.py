"""Runs every deck whose basis is simh on the PDP-11's own kernel, and compares."""
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import harness
import simh
from deck_file import all_cases, as_lines, masked, read_code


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


def run_on_pdp11(case):
    with tempfile.TemporaryDirectory() as folder:
        disk, tape = Path(folder, "disk"), Path(folder, "tape")
        write_disk(case, disk)
        tape.touch()
        if case.values("code"):
            run = simh.run(disk, keys=case.keys() + "\a" * len(case.values("bell")),
                           until=last_words(case), tape=tape if case.values("tape blank") else None,
                           protect_tape=bool(case.values("tape protected")))
        else:
            run = simh.run(disk, case.keys().splitlines())
        return as_lines(run.transcript), as_lines(run.printer.decode())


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
            runs = [pool.submit(run_on_pdp11, case) for case in cases]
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
