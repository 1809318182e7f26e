"""Prints the tables of docs/speed.md. It needs the originals, and simh for the first part."""
import argparse
import os
import sys
import tempfile
from pathlib import Path

import estimates
import footprint
import growth
import side_by_side
from workbench import Workbench

PARTS = ["simh", "host", "growth", "980b"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("--only", choices=PARTS, help="run one part")
    parser.add_argument("--rounds", type=int, default=3, help="take the best of so many (3)")
    arguments = parser.parse_args()
    data = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share")
    solo = data / "ti980/originals/solo.dsk"
    if not solo.exists():
        sys.exit("The benchmark needs the originals: run `scripts/run fetch`.")
    with tempfile.TemporaryDirectory() as folder:
        bench = Workbench(Path(os.environ["TI980"]).resolve(), solo, Path(folder))
        for part in [arguments.only] if arguments.only else PARTS:
            if part == "simh":
                side_by_side.report(bench, max(1, arguments.rounds))
            elif part == "host":
                footprint.report(bench)
            elif part == "growth":
                growth.report(bench)
            else:
                estimates.report(bench)
            print()


if __name__ == "__main__":
    main()
