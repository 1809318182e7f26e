"""What the thesis left open: the 980B's own times, from the monitor's profile."""
import re
import subprocess
from typing import NamedTuple

from workbench import HERE, Workbench

CALLER = """var m: monitor procedure entry call; begin end; begin end;
begin init m; cycle m.call end end.
"""


class Profile(NamedTuple):
    idle: float
    busy: float
    rows: dict[str, tuple[float, int]]  # seconds and count, by virtual instruction

    def microseconds(self, *names: str) -> float:
        rows = [self.rows[name] for name in names or self.rows]
        return 1e6 * sum(row[0] for row in rows) / sum(row[1] for row in rows)


def profile(bench: Workbench, arguments: list[str], *commands: str) -> Profile:
    (bench.folder / "script").write_text("\n".join([*commands, "profile virtual 200"]))
    text = bench.run(["boot", *arguments, "--script", "script"]).output
    times = re.search(r"idle for ([\d.]+) s, and busy for ([\d.]+) s", text)
    assert times, text
    rows = re.findall(r"([\d.]+) s +[\d.]+% +([A-Z]+) +(\d+) x", text)
    return Profile(float(times[1]), float(times[2]),
                   {name: (float(seconds), int(count)) for seconds, name, count in rows})


def firmware_words(bench: Workbench) -> dict[str, int]:
    source = HERE.parents[1] / "firmware/virtual_machine.asm"
    subprocess.run([bench.ti980, "asm", source, "-o", "firmware"], cwd=bench.folder, check=True)
    labels = re.findall(r"^label (\w+) \w+ (\w+)$", (bench.folder / "firmware").read_text(), re.M)
    at = {name: int(value, 16) for value, name in labels}
    return {"Kernel, with its variables": at["REAL_SUBTRACT"],
            "Real arithmetic": at["KERNEL_END"] - at["REAL_SUBTRACT"],
            "Interpreter": at["INTERPRETER_END"]}


def report(bench: Workbench) -> None:
    solo = profile(bench, [str(bench.solo), "--scratch", "--printer", "paper"], "expect DO:",
                   "profile on", "send CPASCAL(SOLOTEXT,PRINTER,X)", "expect DO:")
    calls = profile(bench, ["--system", str(bench.compile(CALLER))],
                    "break virtual EXITMON", *["continue"] * 1000)
    switches = profile(bench, ["--system", str(bench.compile_file("ping_pong"))],
                       "send", "expect 2")
    reals = profile(bench, ["--system", str(bench.compile_file("reals"))], "send", "expect 3")
    text = subprocess.run([bench.ti980, "disk", "get", bench.solo, "SOLOTEXT"],
                          capture_output=True, check=True).stdout
    call = calls.microseconds("ENTERMON") + calls.microseconds("EXITMON")
    arithmetic = [f"{reals.microseconds(name):.0f}" for name in ("ADDREAL", "MULREAL", "DIVREAL")]
    figures = {
        "A virtual instruction, on average, while SOLO compiles itself":
            f"{solo.microseconds():.0f} µs",
        "A procedure call: CALL, ENTER and EXIT":
            f"{sum(map(solo.microseconds, ('CALL', 'ENTER', 'EXIT'))):.0f} µs",
        "Entering and leaving a free monitor: ENTERMON and EXITMON": f"{call:.0f} µs",
        "A process switch: DELAY, until the next process runs":
            f"{switches.microseconds('DELAY'):.0f} µs",
        "Real addition, multiplication, division": ", ".join(arithmetic) + " µs",
        f"Compiling SOLO's {len(text):,} characters, with the listing printed":
            f"{len(text) / (solo.idle + solo.busy):.0f} characters a second",
        "The same, counting only the CPU's time":
            f"{len(text) / solo.busy:.0f} characters a second",
        **{part: f"{words} words" for part, words in firmware_words(bench).items()},
    }
    print("| On the 980B | Estimate |\n|---|---|")
    for name, figure in figures.items():
        print(f"| {name} | {figure} |")
