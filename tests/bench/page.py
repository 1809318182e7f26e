"""The web page in Chromium: its size, the time to a prompt, and what it costs when idle.

Alone, it needs no originals: python3 tests/bench/page.py
"""
import gzip
import json
import shutil
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Any

SCRIPT = Path(__file__).resolve().parents[2] / "scripts/web"
SYSTEM_OFFSET = 24 * 512


def unavailable() -> str:
    """Why the page cannot be measured here, or nothing."""
    missing = [name for name in ("chromium", "emcc", "node", "npm") if not shutil.which(name)]
    return f"it needs {', '.join(missing)}; `scripts/web --test` installs them" if missing else ""


def measure(*arguments: str) -> Any:
    return json.loads(subprocess.check_output([SCRIPT, "--measure", *arguments]))


def run(disk: Path, lines: list[str], system: Path | None) -> tuple[str, float]:
    """Boots a copy of the disk, with another system if one is given, and types the lines.

    Gives the transcript, and the seconds from the first key until the guest rests after the last.
    """
    image = bytearray(disk.read_bytes())
    code = system.read_bytes() if system else b""
    image[SYSTEM_OFFSET:SYSTEM_OFFSET + len(code)] = code
    with tempfile.NamedTemporaryFile() as copy:
        copy.write(image)
        copy.flush()
        result = measure(copy.name, *lines)
    return result["transcript"], result["seconds"]


def report() -> None:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([SCRIPT, "--output", folder], check=True)
        files = [path.read_bytes() for path in Path(folder).iterdir()]
    packed = sum(len(gzip.compress(one)) for one in files)
    result = measure()
    loads, idle, blank = result["loads"], result["idle"], result["blank"]
    print(f"| The page, in {result['browser']} | |\n|---|---|\n"
          f"| All its files, gzipped | {packed / 1e6:.2f} MB |\n"
          f"| The same, as they are | {sum(map(len, files)) / 1e6:.2f} MB |\n"
          f"| To a prompt, median of {len(loads)} loads | {statistics.median(loads):.2f} s |\n"
          f"| The slowest of them | {max(loads):.2f} s |\n"
          f"| Idle at the prompt: its renderer, and drawing | {idle['own']:.1%} of a core |\n"
          f"| The whole browser then | {idle['whole']:.1%} of a core |\n"
          f"| The same browser at a blank page | {blank['whole']:.1%} of a core |")


if __name__ == "__main__":
    report()
