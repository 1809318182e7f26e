"""monitor_speed.py TI980: what the monitor costs, as docs/monitor.md reports it."""
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROUNDS = 7
UNUSED = "".join(f"procedure entry p{n};\nbegin\n  n := {n};\nend;\n" for n in range(10))
PROGRAM = f"""\
type idle = monitor var n: integer;
{UNUSED}begin end;
var m: idle; n, divisor, count: integer;
begin
  init m;
  cycle
    count := 0;
    for n := 2 to 30000 do
    begin
      divisor := 2;
      if n = 0 then
        count := -1;
      while (divisor * divisor <= n) and (n mod divisor <> 0) do
        divisor := divisor + 1;
      if divisor * divisor > n then count := count + 1
    end
  end
end.
"""
NEVER_RUN = PROGRAM.splitlines().index("        count := -1;") + 1
BUSIEST = PROGRAM.splitlines().index("        divisor := divisor + 1;") + 1
LABELS = ["GATE_DELAY", "GATE_CONTINUE", "STOP_JOB", "IO_START", "CLOCK_WAIT", "SYSTEM_ERROR",
          "OP_NEW", "OP_ADDREAL", "OP_CALLPROG", "OP_INSET"]
BREAKPOINTS: dict[str, list[str]] = {
    "history alone": [],
    "ten TI breakpoints": LABELS,
    "ten line breakpoints": [str(4 * n + 4) for n in range(10)],
    "one in the busy loop": [str(4 * n + 4) for n in range(9)] + [str(NEVER_RUN)],
    "a condition, busy line": [f"{BUSIEST} if divisor = 0"],
    "one of three variables": [f"{BUSIEST} if divisor > n or count < 0"],
}


def processor_seconds(command: list[str], commands: str) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(command, input=commands.encode(), capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    assert done.returncode == 3, done.stderr
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def compare_speeds(boot: list[str]) -> None:
    boot = [*boot, "--max-time", "15000"]
    runs = {"no monitor": (boot, "")}
    for name, places in BREAKPOINTS.items():
        runs[name] = [*boot, "--monitor"], "".join(f"break {p}\n" for p in places) + "continue\n"
    rounds = [{name: processor_seconds(*run) for name, run in runs.items()} for _ in range(ROUNDS)]
    best = {name: min(times[name] for times in rounds) for name in runs}
    for name, seconds in best.items():
        print(f"{name:24}{seconds:7.3f} s  {seconds / best['no monitor']:5.2f}x")


def time_steps_back(boot: list[str], core: str) -> None:
    with subprocess.Popen([*boot, "--monitor", "--core", core], text=True, bufsize=1,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as monitor:
        def milliseconds(command: str) -> float:
            assert monitor.stdin and monitor.stdout
            start = time.perf_counter()
            monitor.stdin.write(f"{command}\necho done\n")
            while monitor.stdout.readline() != "done\n":
                assert monitor.poll() is None
            return 1000 * (time.perf_counter() - start)

        milliseconds("continue for 3600")
        for command in "back", "vback":
            times = []
            for number in range(ROUNDS):
                milliseconds(f"continue for {37 * number + 4.5}")
                times.append(milliseconds(command))
            print(f"{command} after an hour, {core}: worst of {ROUNDS} {max(times):.1f} ms")
    print(f"peak memory {resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024:.0f} MB")


def main() -> None:
    ti980 = os.path.abspath(sys.argv[1])
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "primes.pas")
        source.write_text(PROGRAM)
        subprocess.run([ti980, "compile", "-g", source], check=True)
        boot = [ti980, "boot", "--system", str(source.with_suffix(".code"))]
        compare_speeds(boot)
        for core in "compiled", "portable":
            time_steps_back(boot, core)


if __name__ == "__main__":
    main()
