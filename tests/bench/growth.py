"""What ten times the input costs."""
import resource
import subprocess
from collections.abc import Callable

from workbench import Workbench

SIZE = 3000
READER = "var t: typewriter; c: char; begin init t; cycle t.read(c) end end.\n"
FEEDER = "var text: line; p: ioparam; begin p.operation := input; " \
         "repeat io(text, p, carddevice) until p.status <> 0 end.\n"


def assembly(count: int) -> str:
    return "".join(f"L{i} LDA L{i} ; a comment\n" for i in range(count))


def pascal(count: int) -> str:
    constants = "".join(f"  c{i} = {i % 1000};\n" for i in range(count))
    return f"const\n{constants}var x: integer; begin x := c1 end.\n"


def cpu_seconds(bench: Workbench, arguments: list[str], text: str) -> float:
    (bench.folder / "input").write_text(text)
    times = []
    for _ in range(3):
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        with (bench.folder / "input").open() as typed:
            subprocess.run([str(bench.ti980), *arguments], stdin=typed, stdout=subprocess.DEVNULL,
                           cwd=bench.folder, env=bench.environment(), check=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        times.append(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)
        if times[-1] > 2:
            break
    return min(times)


def report(bench: Workbench) -> None:
    bench.compile(READER).rename(bench.folder / "reader")
    bench.compile(FEEDER).rename(bench.folder / "feeder")
    inputs: list[tuple[str, list[str], Callable[[int], str]]] = [
        ("Assembly", ["asm", "input", "-o", "object"], assembly),
        ("Pascal", ["compile", "input", "-o", "code"], pascal),
        ("Console input", ["boot", "--system", "reader"], lambda count: "A LINE\n" * count),
        ("Cards", ["boot", "--system", "feeder", "--cards", "input"], lambda n: "A CARD\n" * n),
        ("Monitor script", ["boot", "encore", "--script", "input"], lambda n: "step\n" * n),
    ]
    print(f"| Input | {SIZE:,} lines | {10 * SIZE:,} lines |\n|---|---|---|")
    for name, arguments, make in inputs:
        small, large = (cpu_seconds(bench, arguments, make(count)) for count in (SIZE, 10 * SIZE))
        print(f"| {name} | {small:.3f} s | {large:.3f} s |", flush=True)
