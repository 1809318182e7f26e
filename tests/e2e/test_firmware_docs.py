"""Holds the drawing of the kernel in docs/firmware.md, and its table, against the source."""
import re
from itertools import product

from harness import ROOT, Case, main

PAGE = (ROOT / "docs/firmware.md").read_text()
OUTSIDE = {"interpreter", "devices", "reset"}
RETURNS = {"KERNEL_EXIT", "RESUME", "QUEUE_PUT.TRACED"}


def read_modules():
    """Each module's source, without comments and texts."""
    paths = {path.stem: [path] for path in (ROOT / "firmware/kernel").glob("*.asm")
             if path.stem not in ("conventions", "page_zero")}
    paths["reals"] = (ROOT / "firmware/reals").glob("*.asm")
    return {name: re.sub(r"(?m)^\*.*|'.*?'|;.*", "", "".join(path.read_text() for path in files))
            for name, files in paths.items()}


def calls_in_source():
    """(caller, callee, routine) for each mention of another module's code, in tables too."""
    modules = read_modules()
    homes = {label: name for name, source in modules.items()
             for label, operation in re.findall(r"(?m)^([A-Z]\w*)(?=\s+(\S+))", source)
             if operation not in ("EQU", "MACRO", "BSS", "TEXT")}
    mentions = {(name, word.split(".")[0]) for name, source in modules.items()
                for word in re.findall(r"[A-Z][\w.]*", source) if word not in RETURNS}
    return {(name, homes[label], label) for name, label in mentions
            if homes.get(label, name) != name}


def arrows_in_drawing():
    drawing = re.search(r"(?s)```mermaid\n(.*?)```", PAGE)[1]
    frames = {name: members.split()
              for name, members in re.findall(r"(?s)subgraph (\w+)(.*?)\bend\b", drawing)}

    def modules(side):
        return [module for name in set(re.findall(r"\w+", side)) - OUTSIDE
                for module in frames.get(name, [name])]

    arrows = set()
    for left, both_ways, right in re.findall(r"(.*) (<?)-\.?-> (.*)", drawing):
        arrows.update(product(modules(left), modules(right)))
        if both_ways:
            arrows.update(product(modules(right), modules(left)))
    return arrows


class KernelDrawing(Case):
    def test_the_arrows_are_the_calls(self):
        self.assertEqual(arrows_in_drawing(), {call[:2] for call in calls_in_source()})

    def test_the_table_has_each_module_with_the_routines_that_others_call(self):
        rows = re.findall(r"(?m)^\| `([a-z_]+)` \|.*?\|(.*)\|$", PAGE)
        calls = calls_in_source()
        self.assertEqual({name: set(re.findall(r"`(\w+)`", cell)) for name, cell in rows},
                         {name: {routine for _, callee, routine in calls if callee == name}
                          for name in read_modules()})


if __name__ == "__main__":
    main()
