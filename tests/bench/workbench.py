"""Runs ti980 for the benchmarks, in a folder of its own, and times it."""
import os
import re
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent


@dataclass
class Result:
    output: str
    seconds: float  # of the whole process, on the wall
    instructions: int
    emulated_seconds: float


@dataclass
class Workbench:
    ti980: Path
    solo: Path
    folder: Path

    def environment(self) -> dict[str, str]:
        return dict(os.environ, XDG_DATA_HOME=str(self.folder))

    def compile(self, text: str) -> Path:
        prelude = (HERE.parent / "programs/typewriter.pas").read_text()
        (self.folder / "system.pas").write_text(prelude + text)
        subprocess.run([self.ti980, "compile", "system.pas"], cwd=self.folder, check=True)
        return self.folder / "system.code"

    def compile_file(self, name: str) -> Path:
        return self.compile((HERE / f"{name}.pas").read_text())

    def run(self, arguments: list[str], typed: str = "") -> Result:
        # Paper is appended to, and simh gets a fresh sheet too.
        (self.folder / "paper").unlink(missing_ok=True)
        started = time.perf_counter()
        done = subprocess.run([str(self.ti980), *arguments, "--stats"], input=typed, text=True,
                              capture_output=True, cwd=self.folder, env=self.environment())
        seconds = time.perf_counter() - started
        stats = re.search(r"(\d+) TI instructions, ([\d.]+) s emulated", done.stderr)
        if not stats or done.returncode not in (0, 3):
            raise SystemExit(f"ti980 {' '.join(arguments)}: {done.stderr}")
        return Result(done.stdout, seconds, int(stats[1]), float(stats[2]))
