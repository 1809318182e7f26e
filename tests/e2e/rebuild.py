"""The rebuild: each code file on solo.dsk that has its source beside it, compiled by SOLO."""
import subprocess
from pathlib import Path
from typing import NamedTuple

COMPILERS = {"SEQCODE": "SPASCAL", "CONCODE": "CPASCAL"}


class Program(NamedTuple):
    name: str
    command: str
    copy: str  # the file that the command makes


def programs(ti980: Path, image: Path) -> list[Program]:
    listing = subprocess.run([ti980, "disk", "ls", image], capture_output=True, check=True)
    kinds = {line.split()[0]: line.split()[1] for line in listing.stdout.decode().splitlines()}
    found: list[Program] = []
    for name, kind in kinds.items():
        sources = [name + ending for ending in ("TEXT", "TXT", "TX") if name + ending in kinds]
        if kind in COMPILERS and sources:
            copy = f"NEW{len(found)}"
            found.append(Program(name, f"{COMPILERS[kind]}({sources[0]},PRINTER,{copy})", copy))
    return found
