"""Five workloads on each core, in the browser, and on the PDP-11 under simh, taking turns."""
from dataclasses import dataclass

import page
import rebuild
import simh
from workbench import Workbench

SHORT_RUNS = 3  # in each round, on the compiled core


@dataclass
class Workload:
    name: str
    lines: list[str]
    system: str = ""  # a program of this folder, to boot in place of SOLO
    is_long: bool = False


def workloads(bench: Workbench) -> list[Workload]:
    commands = [program.command for program in rebuild.programs(bench.ti980, bench.solo)]
    return [Workload("SOLO compiling itself", ["CPASCAL(SOLOTEXT,PRINTER,X)"]),
            Workload("The rebuild", commands, is_long=True),
            Workload("Integer loop", [""], "integers"),
            Workload("Real loop", [""], "reals"),
            Workload("Monitor ping-pong", [""], "ping_pong")]


def compare(bench: Workbench, workload: Workload, columns: list[str], rounds: int) -> str:
    code = bench.compile_file(workload.system) if workload.system else None
    options = ["--printer", "paper"] + (["--system", str(code)] if code else [])
    typed = "".join(line + "\n" for line in workload.lines)
    times: dict[str, list[float]] = {name: [] for name in ["simh", *columns]}

    def note(column: str, transcript: str, seconds: float) -> None:
        if transcript != reference.transcript:
            raise SystemExit(f"{workload.name}: the transcripts of simh and {column} differ")
        times[column].append(seconds)

    for _ in range(1 if workload.is_long else rounds):
        reference = simh.run(bench.solo, workload.lines, system=code.read_bytes() if code else b"")
        times["simh"].append(sum(reference.seconds))
        for column in columns:
            if column == "browser":
                note(column, *page.run(bench.solo, workload.lines, code))
                continue
            for _ in range(1 if column == "portable" else SHORT_RUNS):
                disk = bench.folder / "work.dsk"
                disk.write_bytes(bench.solo.read_bytes())
                run = bench.run(["boot", str(disk), "--core", column, *options], typed)
                note(column, run.output, run.seconds)
    best = {column: min(seconds) for column, seconds in times.items()}
    cells = [f"{best[column]:.{3 if best[column] < 1 else 2}f} s, "
             f"{best['simh'] / best[column]:.1f}×" for column in columns]
    return (f"| {workload.name} | {best['simh']:.2f} s | {' | '.join(cells)} "
            f"| {run.instructions / 1e6:.0f} | {run.emulated_seconds:.0f} s |")


def report(bench: Workbench, rounds: int, with_browser: bool) -> None:
    columns = ["compiled", "portable"] + (["browser"] if with_browser else [])
    headings = ["Workload", "simh", *map(str.capitalize, columns), "Million TI instructions",
                "On the 980B"]
    print(f"| {' | '.join(headings)} |\n{'|---' * len(headings)}|")
    for workload in workloads(bench):
        print(compare(bench, workload, columns, rounds), flush=True)
