"""What history, breakpoints and watches cost."""
from workbench import Workbench

TURNS = 5  # in each round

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
    runs = {"No monitor": (boot, command + "\n")}
    for number, (name, lines) in enumerate(SCRIPTS.items()):
        script = bench.folder / f"script{number}"
        script.write_text("\n".join(["expect DO:", *lines, f"send {command}", "expect DO:"]))
        runs[name] = [*boot, "--script", str(script)], ""

    def seconds(name: str) -> float:
        run = bench.run(*runs[name])
        if run.instructions < 100e6:
            raise SystemExit(f"{name}: the run stopped early:\n{run.output}")
        return run.seconds

    # They take turns, so that a busy spell on the host does not fall on one of them.
    turns = [{name: seconds(name) for name in runs} for _ in range(TURNS * rounds)]
    print("| SOLO compiling itself | Time |\n|---|---|")
    for name in runs:
        print(f"| {name} | {min(turn[name] for turn in turns):.3f} s |")
