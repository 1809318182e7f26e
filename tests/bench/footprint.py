"""What ti980 takes of the host: start-up, idling, pacing and memory. It reads Linux's /proc."""
import os
import pty
import select
import statistics
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from workbench import Workbench

TWO_DAYS = str(48 * 3600)


@contextmanager
def at_terminal(bench: Workbench, arguments: list[str], prompt: bytes) -> Iterator[int]:
    """Gives the process number, once the prompt has come."""
    ours, theirs = pty.openpty()
    with subprocess.Popen([str(bench.ti980), *arguments], stdin=theirs, stdout=theirs,
                          stderr=theirs, env=bench.environment()) as process:
        try:
            seen = b""
            while prompt not in seen:
                if not select.select([ours], [], [], 10)[0]:
                    raise SystemExit(f"no prompt after {seen!r}")
                seen += os.read(ours, 4096)
            yield process.pid
        finally:
            process.terminate()
    os.close(ours)
    os.close(theirs)


def start_up(bench: Workbench, arguments: list[str], prompt: bytes) -> float:
    times = []
    for _ in range(21):
        started = time.perf_counter()
        with at_terminal(bench, arguments, prompt):
            times.append(time.perf_counter() - started)
    return statistics.median(times)


def cpu_seconds(pid: int) -> float:
    return int(Path(f"/proc/{pid}/schedstat").read_text().split()[0]) / 1e9


def idle_share(bench: Workbench, arguments: list[str], prompt: bytes) -> float:
    with at_terminal(bench, arguments, prompt) as pid:
        time.sleep(1)
        before = cpu_seconds(pid)
        time.sleep(5)
        return (cpu_seconds(pid) - before) / 5


def megabytes(bench: Workbench, arguments: list[str], typed: str) -> list[float]:
    """The most memory that the run has had, read every 5 ms."""
    readings = []
    with subprocess.Popen([str(bench.ti980), *arguments], stdin=subprocess.PIPE, text=True,
                          stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, cwd=bench.folder,
                          env=bench.environment()) as process:
        assert process.stdin
        process.stdin.write(typed)
        process.stdin.close()
        while process.poll() is None:
            status = Path(f"/proc/{process.pid}/status").read_text().partition("VmHWM:")[2]
            readings += [int(status.split()[0]) / 1024] if status else []
            time.sleep(0.005)
    return readings


def report(bench: Workbench) -> None:
    solo = ["boot", str(bench.solo), "--scratch"]
    print("| Measure | Result |\n|---|---|")
    for name, arguments, prompt in (("SOLO", solo, b"DO:"), ("Encore", ["boot", "encore"], b"e> ")):
        print(f"| Start to {name}'s prompt | {1000 * start_up(bench, arguments, prompt):.0f} ms |")
        share = idle_share(bench, arguments, prompt)
        print(f"| {name} idle at a terminal | {share:.2%} of a core |")
    compiling = "CPASCAL(SOLOTEXT,PRINTER,X)\n"
    paced = bench.run([*solo, "--printer", "paper", "--speed", "real", "--max-time", "10"],
                      compiling)
    print(f"| 10 emulated seconds at `--speed real` | {paced.seconds:.2f} s |")
    peak = megabytes(bench, [*solo, "--printer", "paper"], compiling)[-1]
    print(f"| Memory, SOLO compiling itself | {peak:.1f} MB |")
    tasks = "START(REALTIME)\n\aPERIOD(SCAN,0:0:10)\n\aSTART(SCAN,0:0:30)\n"
    for name, typed in (("idle SOLO", ""), ("REALTIME", tasks)):
        used = megabytes(bench, [*solo, "--max-time", TWO_DAYS, "--patience", TWO_DAYS], typed)
        print(f"| Memory, 48 hours of {name}, a tenth through and at the end "
              f"| {used[len(used) // 10]:.1f} MB, {used[-1]:.1f} MB |", flush=True)
