"""Compare `ti980 compile` with SOLO's own compilers, which run under simh.

    python3 tests/e2e/pascal_reference.py valid|mutants|faults FIRST-SEED COUNT

Programs that differ are saved in the current folder.
"""
import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import pascal_faults
import pascal_generator
import simh
from harness import SOLO, TI980

BATCH = 10  # what the free pages of the disk will hold


def ti980(*arguments):
    return subprocess.run([TI980, *map(str, arguments)], capture_output=True)


def compile_here(text, concurrent):
    """The code, or None; and the messages."""
    with tempfile.TemporaryDirectory() as folder:
        source, code = Path(folder, "source"), Path(folder, "code")
        source.write_text(text)
        language = "--concurrent" if concurrent else "--sequential"
        done = ti980("compile", source, "-o", code, language)
        assert done.returncode in (0, 1), done
        return code.read_bytes() if code.exists() else None, done.stderr.decode()


def compile_in_solo(programs):
    """For each (text, concurrent): the code, or None."""
    with tempfile.TemporaryDirectory() as folder:
        disk, source = Path(folder, "disk.dsk"), Path(folder, "source")
        disk.write_bytes(SOLO.read_bytes())
        commands = []
        for number, (text, concurrent) in enumerate(programs):
            source.write_text(text)
            ti980("disk", "put", disk, source, f"S{number}").check_returncode()
            compiler = "CPASCAL" if concurrent else "SPASCAL"
            commands.append(f"{compiler}(S{number},PRINTER,O{number})")
        disk.write_bytes(simh.run(disk, commands).disk)
        return [ti980("disk", "get", disk, f"O{number}").stdout or None
                for number in range(len(programs))]


def compare(programs):
    """For each (text, concurrent): SOLO's code, ours, and our messages."""
    for start in range(0, len(programs), BATCH):
        batch = programs[start:start + BATCH]
        for program, theirs in zip(batch, compile_in_solo(batch)):
            yield theirs, *compile_here(*program)


def programs_of(kind, first, count):
    if kind == "faults":
        return pascal_faults.programs(pascal_faults.REFUSED_BY_BOTH[first:first + count])
    make = pascal_generator.mutant if kind == "mutants" else pascal_generator.valid_program
    return [(make(seed, seed % 2 == 1), seed % 2 == 1) for seed in range(first, first + count)]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=["valid", "mutants", "faults"])
    parser.add_argument("first", type=int)
    parser.add_argument("count", type=int)
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.count)
    programs = programs_of(options.kind, options.first, options.count)
    counts = {"same code": 0, "both refuse": 0, "differ": 0}
    for seed, (text, _), (theirs, ours, messages) in zip(seeds, programs, compare(programs)):
        counts["differ" if ours != theirs else "same code" if ours else "both refuse"] += 1
        if ours != theirs:
            Path(f"seed{seed}.pas").write_text(text)
            print(f"seed {seed}: SOLO {'accepts' if theirs else 'refuses'}\n{messages}", flush=True)
    print(counts)
    return counts["differ"] > 0


if __name__ == "__main__":
    sys.exit(main())
