#!/usr/bin/env python3
"""remake.py TI980: records what release 0.1.0 stores and accepts, given a build of commit 6b64efd.

It writes stored.tar.xz.b64, abbreviations.txt and options.txt. The other files here are its inputs.
"""
import base64
import io
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
STORED = ["user.dsk", "user.tap", "half.snap", "hello.obj", "relay.code", "relay.code.dbg",
          "relay.cards"]
TOUR_INPUTS = ["relay.pas", "relay.code", "relay.code.dbg", "text.cards", "more.mon", "user.dsk"]


def ti980(*arguments: str, stdin: str = "") -> str:
    return subprocess.run([RELEASE, *arguments], input=stdin, text=True, check=True,
                          capture_output=True).stdout


def stored_files() -> str:
    ti980("asm", "hello.asm", "-o", "hello.obj")
    ti980("compile", "-g", "relay.pas")
    ti980("punch", "relay.code", "-o", "relay.cards")
    ti980("compile", "twice.pas")
    ti980("disk", "new", "user.dsk")
    ti980("disk", "put", "user.dsk", "twice.code", "--protect")
    ti980("disk", "put", "user.dsk", "-", "NOTE", stdin="Kept since 0.1.0\n")
    ti980("boot", "user.dsk", stdin="COPY(NOTE,GUESTCOPY)\n")
    ti980("boot", "--system", "relay.code", "--tape", "user.tap", "--cards", "text.cards")
    ti980("boot", "--system", "relay.code", "--tape", "new.tap", "--cards", "text.cards",
          "--monitor", stdin='expect "SUM3"\ncontinue for 0.5\nsave half.snap\n')
    archive = io.BytesIO()
    with tarfile.open(fileobj=archive, mode="w:xz", format=tarfile.USTAR_FORMAT) as tar:
        for name in STORED:
            entry = tarfile.TarInfo(name)
            entry.size = os.path.getsize(name)
            tar.addfile(entry, io.BytesIO(Path(name).read_bytes()))
    return base64.encodebytes(archive.getvalue()).decode()


def tour_result(lines: list[list[str]]) -> tuple[int, bytes, dict[str, bytes]]:
    """The status, transcript and files that a script leaves."""
    with tempfile.TemporaryDirectory() as folder:
        for name in TOUR_INPUTS:
            os.symlink(os.path.abspath(name), f"{folder}/{name}")
        done = subprocess.run([RELEASE, "boot", "--system", "relay.code", "--monitor"], cwd=folder,
                              input="\n".join(map(" ".join, lines)).encode(), capture_output=True)
        files = {path.name: path.read_bytes() for path in Path(folder).iterdir()
                 if not path.is_symlink()}
        # How many checkpoints the history has depends on the host's speed.
        return done.returncode, re.sub(rb".*checkpoints.*", b"", done.stdout), files


def abbreviations() -> str:
    """The tour, with each word followed by every shorter spelling that gives the same result."""
    lines = [line.split() for line in Path("tour.mon").read_text().splitlines()[1:]]
    full = tour_result(lines)
    assert full[0] == 0, full[1]
    listing = ti980("boot", "--monitor", "--system", "relay.code", stdin="help\n")
    short_names = dict(re.findall(r"^  ([a-z-]+) +(?:([a-z]+) +)?[A-Z]", listing, re.M))
    assert set(short_names) == {words[0] for words in lines}, "the tour must use every command"
    tried = set()
    result = ""
    for row, words in enumerate(lines):
        for column, word in enumerate(words):
            spellings = [word]
            if re.fullmatch("[a-z][a-z0-]+", word) and (words[0], word, column) not in tried:
                tried.add((words[0], word, column))
                candidates = [word[:n] for n in range(len(word) - 1, 0, -1)]
                if column == 0 and short_names[word] not in ["", *candidates]:
                    candidates.append(short_names[word])
                for other in candidates:
                    words[column] = other
                    spellings += [other] if tour_result(lines) == full else []
                words[column] = word
            result += "|".join(spellings) + (" " if column + 1 < len(words) else "\n")
    return result


def options() -> str:
    """A line for each option of each subcommand, with VALUE if it takes one."""
    result = ""
    for command in re.findall(r"^  ([a-z]+)  ", ti980("--help"), re.M):
        result += f"{command} --help\n"
        forms = re.findall(r"^  (?:(-\w), )?(--[a-z-]+)( \S)?", ti980(command, "--help"), re.M)
        for letter, name, value in forms:
            for spelling in [letter, name] if letter else [name]:
                result += f"{command} {spelling}{' VALUE' if value else ''}\n"
    return result


if __name__ == "__main__":
    RELEASE = os.path.abspath(sys.argv[1])
    with tempfile.TemporaryDirectory() as work:
        os.environ["XDG_DATA_HOME"] = work
        os.chdir(shutil.copytree(HERE, f"{work}/files"))
        (HERE / "stored.tar.xz.b64").write_text(stored_files())
        (HERE / "options.txt").write_text(options())
        (HERE / "abbreviations.txt").write_text(abbreviations())
