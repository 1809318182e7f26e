"""The built-in decks, read without ti980's help, for the tests that check their expectations."""
import re
import struct
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from harness import ORIGINALS, ROOT, TI980

DECKS = ROOT / "decks"


@dataclass
class DeckCase:
    name: str  # DECK or DECK/CASE
    lines: list[str]  # those above the first case, and its own

    def values(self, words):
        """What follows these words, for each line that begins with them."""
        return [line[len(words) + 1:] for line in self.lines
                if (line + " ").startswith(words + " ")]

    def number(self, words, default):
        return int((self.values(words) or [default])[-1])

    def rests_on(self, basis):
        return any(text.startswith(basis + ":") for text in self.values("basis"))

    def keys(self):
        text = "".join(line[5:] + ("\n" if line.startswith("type") else "")
                       for line in self.lines if line.split()[0] in ("type", "keys"))
        return re.sub(r"\{(\d+)\}", lambda key: chr(int(key[1])), text)

    def needs_originals(self):
        return any(" original " in line for line in self.lines
                   if line.split()[0] in ("code", "disk", "put"))

    def system(self):
        code = self.values("code")
        return read_code(code[-1], self.values("prelude")) if code else b""


def read_pages(image, page_map):
    disk = (ORIGINALS / image).read_bytes()
    length, *pages = struct.unpack_from("<256H", disk, page_map * 512)
    return b"".join(disk[page * 512:page * 512 + 512] for page in pages[:length])


def read_code(source, preludes=()):
    if source.startswith("original "):
        _, image, page_map = source.split()
        return read_pages(image, int(page_map))
    text = "".join((DECKS / name).read_text().replace("\n", " ") for name in preludes[-1:])
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "source.pas").write_text(text + (DECKS / source).read_text())
        subprocess.run([TI980, "compile", "source.pas", "-o", "code"], cwd=folder, check=True)
        return Path(folder, "code").read_bytes()


def cases_of(path):
    lines = [line.strip() for line in path.read_text().splitlines()]
    sections = [[]]
    for line in lines:
        if line.startswith("case "):
            sections.append([])
        if line and not line.startswith("#"):
            sections[-1].append(line)
    common, *cases = sections
    return [DeckCase(f"{path.stem}/{case[0][5:]}", common + case)
            for case in cases] or [DeckCase(path.stem, common)]


def all_cases():
    return [case for path in sorted(DECKS.glob("*.deck")) for case in cases_of(path)]


def as_lines(output):
    """Output in a deck's notation."""
    return [re.sub(r"[^ -z|}~]", lambda c: f"{{{ord(c[0])}}}", line.removesuffix("\n")).rstrip(" ")
            for line in re.findall(r"[^\n\f\r]*[\n\f\r]|[^\n\f\r]+", output)]


def masked(lines, expected):
    """The lines, with each that an expected line with wildcards accepts replaced by that."""
    patterns = [re.escape(line).replace(r"\{\*\}", r"-?\d+") for line in expected]
    return [expected[i] if i < len(expected) and re.fullmatch(patterns[i], line) else line
            for i, line in enumerate(lines)]
