"""`ti980 explore` beside SPIN on the classic bugs, and alone on large searches: docs/explore.md.

It needs `spin` and `cc`, and also runs alone: `TI980=build/ti980 python3 tests/bench/explore.py`.
"""
import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parents[1] / "examples"
TELLERS = 4


@dataclass
class Verdict:
    has_fault: bool
    states: int
    seconds: float  # of processor time, from source to verdict
    peak_bytes: int = 0


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def explore(ti980: Path, source: Path) -> Verdict:
    started = processor_seconds()
    with subprocess.Popen([str(ti980), "explore", str(source), "--stats"], text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        assert process.stdout
        text = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    seconds = processor_seconds() - started
    states = re.search(r"ti980: (\d+) states", text)
    if not states or os.waitstatus_to_exitcode(status) > 1:
        raise SystemExit(f"ti980 explore {source}: {text}")
    return Verdict(status != 0, int(states[1]), seconds,
                   usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024))


def spin(folder: Path, name: str, defines: Sequence[str], optimization: str) -> Verdict:
    started = processor_seconds()
    for command in (["spin", *defines, "-a", str(HERE / f"promela/{name}.pml")],
                    ["cc", "-w", optimization, "-DSAFETY", "-o", "pan", "pan.c"], ["./pan"]):
        text = subprocess.check_output(command, cwd=folder, text=True)
    seconds = processor_seconds() - started
    found = re.search(r"errors: (\d+).*?(\d+) states, stored", text, re.S)
    if not found or "too small" in text:
        raise SystemExit(f"spin {name}: {text}")
    return Verdict(found[1] != "0", int(found[2]), seconds)


def quickest(verdicts: Sequence[Verdict]) -> Verdict:
    return min(verdicts, key=lambda verdict: verdict.seconds)


def compare(ti980: Path, folder: Path, rounds: int) -> None:
    """The models are small, so SPIN is quickest when its verifier is not optimized."""
    print("| Program | Both say | Our states | SPIN's | Our time | SPIN's, with its compile step |")
    print("|---|---|---|---|---|---|")
    for source in sorted(EXAMPLES.glob("*.pas")):
        name = source.stem.removesuffix("_mended")
        defines = [f"-DMENDED={int(name != source.stem)}"]
        ours = quickest([explore(ti980, source) for _ in range(rounds)])
        theirs = quickest([spin(folder, name, defines, "-O0") for _ in range(rounds)])
        if not ours.has_fault == theirs.has_fault == (name == source.stem):
            raise SystemExit(f"{source.name}: we give {ours}, and SPIN {theirs}")
        print(f"| `{source.stem}` | {'fault' if ours.has_fault else 'no fault'} | {ours.states:,} "
              f"| {theirs.states:,} | {ours.seconds:.3f} s | {theirs.seconds:.3f} s |", flush=True)


def enlarged(folder: Path, name: str, changes: dict[str, str]) -> Path:
    text = (EXAMPLES / f"{name}_mended.pas").read_text()
    for old, new in changes.items():
        assert old in text, old
        text = text.replace(old, new)
    (folder / "large.pas").write_text(text)
    return folder / "large.pas"


def tellers(folder: Path, deposits: int) -> Path:
    return enlarged(folder, "lost_update", {
        "rounds = 3": f"rounds = {deposits}", "done = 2": f"done = {TELLERS}",
        "2 * rounds": f"{TELLERS} * rounds", "ann, bob:": "ann, bob, cy, di:",
        "bob(bank) end": "bob(bank), cy(bank), di(bank) end"})


def scale(ti980: Path, folder: Path) -> None:
    """Bytes are the whole process's peak of resident memory."""
    print("| Search | States | Time | States a second | Bytes a state |")
    print("|---|---|---|---|---|")

    def show(title: str, verdict: Verdict) -> None:
        assert not verdict.has_fault, title
        size = f"{verdict.peak_bytes / verdict.states:.0f}" if verdict.peak_bytes else ""
        print(f"| {title} | {verdict.states:,} | {verdict.seconds:.1f} s "
              f"| {round(verdict.states / verdict.seconds, -3):,.0f} | {size} |", flush=True)

    for deposits in 20, 25, 30, 36:
        show(f"Four tellers, {deposits} deposits each", explore(ti980, tellers(folder, deposits)))
    show("Nine philosophers",
         explore(ti980, enlarged(folder, "philosophers", {"seats = 5": "seats = 9"})))
    defines = ["-DMENDED=1", f"-DTELLERS={TELLERS}", "-DROUNDS=30"]
    show("SPIN: four tellers, 30 deposits each",
         quickest([spin(folder, "lost_update", defines, level) for level in ("-O0", "-O2")]))


def report(ti980: Path, folder: Path, rounds: int) -> None:
    if not shutil.which("spin"):
        raise SystemExit("This part of the benchmark needs `spin`.")
    compare(ti980, folder, rounds)
    print()
    scale(ti980, folder)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        report(Path(os.environ["TI980"]).resolve(), Path(scratch), rounds=3)
