"""Five workloads on ti980 and on the PDP-11 under simh, taking turns."""
from dataclasses import dataclass

import rebuild
import simh
from workbench import Result, Workbench


@dataclass
class Workload:
    name: str
    lines: list[str]
    system: str = ""  # a program of this folder, to boot in place of SOLO


def workloads(bench: Workbench) -> list[Workload]:
    commands = [program.command for program in rebuild.programs(bench.ti980, bench.solo)]
    return [Workload("SOLO compiling itself", ["CPASCAL(SOLOTEXT,PRINTER,X)"]),
            Workload("The rebuild", commands),
            Workload("Integer loop", [""], "integers"),
            Workload("Real loop", [""], "reals"),
            Workload("Monitor ping-pong", [""], "ping_pong")]


def compare(bench: Workbench, workload: Workload, rounds: int) -> str:
    code = bench.compile_file(workload.system) if workload.system else None
    options = ["--printer", "paper"] + (["--system", str(code)] if code else [])
    typed = "".join(line + "\n" for line in workload.lines)
    theirs: list[float] = []
    native: list[Result] = []
    portable: list[Result] = []
    for _ in range(rounds):
        reference = simh.run(bench.solo, workload.lines, system=code.read_bytes() if code else b"")
        theirs.append(sum(reference.seconds))
        for core, runs in (("native", native), ("portable", portable)):
            disk = bench.folder / "work.dsk"
            disk.write_bytes(bench.solo.read_bytes())
            runs.append(bench.run(["boot", str(disk), "--core", core, *options], typed))
            if runs[-1].output != reference.transcript:
                raise SystemExit(f"{workload.name}: the transcripts differ")
    best, plain = (min(run.seconds for run in runs) for runs in (native, portable))
    return (f"| {workload.name} | {min(theirs):.2f} s | {best:.3f} s | {min(theirs) / best:.1f} "
            f"| {plain:.2f} s | {min(theirs) / plain:.1f} | {native[0].instructions / 1e6:.0f} "
            f"| {native[0].emulated_seconds:.0f} s |")


def report(bench: Workbench, rounds: int) -> None:
    print("| Workload | simh | Native core | Times simh | Portable core | Times simh "
          "| Million TI instructions | On the 980B |\n" + "|---" * 8 + "|")
    for workload in workloads(bench):
        print(compare(bench, workload, rounds), flush=True)
