"""Prints the tables of docs/speed.md and docs/explore.md. It needs the originals."""
import argparse
import os
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import estimates
import explore
import footprint
import growth
import observing
import page
import side_by_side
from workbench import Workbench

PARTS = ["simh", "observing", "host", "growth", "page", "980b", "explore"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("--only", choices=PARTS, help="run one part")
    parser.add_argument("--rounds", type=int, default=3, help="take the best of so many (3)")
    parser.add_argument("--no-browser", action="store_true", help="leave the web page out")
    arguments = parser.parse_args()
    rounds = max(1, arguments.rounds)
    no_browser = "--no-browser was given" if arguments.no_browser else page.unavailable()
    if no_browser:
        print(f"The browser is left out: {no_browser}.", file=sys.stderr)
    data = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share")
    solo = data / "ti980/originals/solo.dsk"
    if not solo.exists():
        sys.exit("The benchmark needs the originals: run `scripts/run fetch`.")
    with tempfile.TemporaryDirectory() as folder:
        bench = Workbench(Path(os.environ["TI980"]).resolve(), solo, Path(folder))
        reports: dict[str, Callable[[], None]] = {
            "simh": lambda: side_by_side.report(bench, rounds, not no_browser),
            "observing": lambda: observing.report(bench, rounds),
            "host": lambda: footprint.report(bench),
            "growth": lambda: growth.report(bench),
            "page": page.report,
            "980b": lambda: estimates.report(bench),
            "explore": lambda: explore.report(bench.ti980, bench.folder, rounds),
        }
        for part in [arguments.only] if arguments.only else PARTS:
            if part != "page" or not no_browser:
                reports[part]()
                print(flush=True)


if __name__ == "__main__":
    main()
