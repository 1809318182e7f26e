"""What history, breakpoints and watches cost."""
from workbench import Workbench

# None of these ever stops the run.
SCRIPTS: dict[str, list[str]] = {
    "History alone": [],
    "A TI breakpoint that is never reached": ["break SYSTEM_ERROR"],
    "A false condition at each procedure call": ["break OP_CALL if $S = 0"],
    "A false condition on a word that each call and return writes":
        ["watch LOCAL_BASE if $S = 0"],
}


def report(bench: Workbench, rounds: int) -> None:
    boot = ["boot", str(bench.solo), "--scratch", "--printer", "paper"]
    command = "CPASCAL(SOLOTEXT,PRINTER,X)"

    def row(name: str, options: list[str], typed: str) -> None:
        runs = [bench.run([*boot, *options], typed) for _ in range(rounds)]
        if runs[0].instructions < 100e6:
            raise SystemExit(f"{name}: the run stopped early:\n{runs[0].output}")
        print(f"| {name} | {min(run.seconds for run in runs):.3f} s |", flush=True)

    print("| SOLO compiling itself | Time |\n|---|---|")
    row("No monitor", [], command + "\n")
    for name, lines in SCRIPTS.items():
        script = ["expect DO:", *lines, f"send {command}", "expect DO:"]
        (bench.folder / "script").write_text("\n".join(script))
        row(name, ["--script", "script"], "")
