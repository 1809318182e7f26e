"""SOLO on its own PDP-11 kernel under simh: the reference in tests and the peer in benchmarks.

    run = simh.run(image, ["LIST(CATALOG,SEQCODE,CONSOLE)"])
    run.transcript, run.printer, run.disk, run.seconds

The image must be plain, with a PDP-11 kernel in sectors 0..23. It is never written.
"""
import contextlib
import os
import pty
import select
import signal
import subprocess
import tempfile
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

SYSTEM_OFFSET = 24 * 512
GREETING = b"SYSTEM READY"
BELL = b"\a"  # how SOLO asks for a line
HALT = b"\r\nHALT instruction"

# A device that answers sooner interrupts before the kernel has reached its WAIT, which then sleeps
# until the next clock tick and makes simh look several times slower than it is. The kernel drops a
# key that no process is reading, so keys come 50,000 instructions apart.
MACHINE = """\
set cpu 11/45
set cpu 256k
set tto 7b
deposit rk rtime 300
deposit lpt time 300
deposit tto time 300
deposit tti time 50000
attach rk0 disk
attach lpt printer
"""


@dataclass
class Run:
    transcript: str  # from SYSTEM READY on, without CR, BEL and NUL
    printer: bytes
    disk: bytes  # as the run left it
    seconds: list[float]  # for each line, wall time from its echo to the next request


class Console:
    def __init__(self, fd: int, patience: float) -> None:
        self.fd = fd
        self.patience = patience
        self.output = bytearray()
        self.position = 0

    def await_any(self, *texts: bytes) -> bytes:
        """Read on until one of the texts has come, and return the first that did."""
        deadline = time.monotonic() + self.patience
        while True:
            places = [(self.output.find(text, self.position), text) for text in texts]
            found = [place for place in places if place[0] >= 0]
            if found:
                start, text = min(found)
                self.position = start + len(text)
                return text
            left = deadline - time.monotonic()
            if left <= 0 or not select.select([self.fd], [], [], left)[0]:
                raise TimeoutError(f"simh gave none of {texts}: {bytes(self.output[-1000:])!r}")
            self.output += os.read(self.fd, 65536)

    def type(self, text: str, pause: float) -> None:
        time.sleep(pause)
        os.write(self.fd, text.replace("\n", "\r").encode())

    def type_line(self, line: str) -> None:
        """A key at a time, after the last one's echo: on a busy host simh sends them too fast."""
        time.sleep(0.01)
        for key in line:
            self.type(key, 0.002)
            if " " <= key <= "Z":
                self.await_any(key.encode())
        self.type("\n", 0.002)

    def converse(self, lines: Iterable[str], keys: str, until: str | None) -> list[float]:
        ends = [BELL, HALT] + ([until.encode()] if until else [])
        self.await_any(GREETING)
        self.type(keys, 0.05)
        seconds = []
        end = self.await_any(*ends)
        for line in lines:
            if end != BELL:
                break
            self.type_line(line)
            self.await_any(b"\n")
            start = time.monotonic()
            end = self.await_any(*ends)
            seconds.append(time.monotonic() - start)
        return seconds

    def transcript(self) -> str:
        text = self.output[self.output.index(GREETING):self.position].removesuffix(HALT)
        return text.translate(None, b"\r\a\0").decode("ascii", errors="replace")


def with_system(image: Path | bytes, system: bytes) -> bytearray:
    disk = bytearray(image if isinstance(image, bytes) else image.read_bytes())
    disk[SYSTEM_OFFSET:SYSTEM_OFFSET + len(system)] = system
    return disk


@contextlib.contextmanager
def launch(folder: Path, commands: str, patience: float) -> Iterator[tuple[Console, int]]:
    """Start simh on the file `disk` of the folder. Gives its console and its process id."""
    (folder / "setup").write_text(MACHINE + commands)
    ours, theirs = pty.openpty()
    process = subprocess.Popen(["pdp11", "setup"], cwd=folder, start_new_session=True,
                               stdin=theirs, stdout=theirs, stderr=theirs)
    try:
        yield Console(ours, patience), process.pid
    finally:
        process.kill()
        process.wait()
        os.close(ours)
        os.close(theirs)


def run(image: Path | bytes, lines: Iterable[str] = (), *, system: bytes = b"",
        tape: Path | None = None, protect_tape: bool = False, keys: str = "",
        until: str | None = None, patience: float = 60) -> Run:
    """Boot the image and type each line when it is asked for.

    `system` is concurrent code to boot in place of the disk's. `tape` is mounted, and written
    through. `keys` are typed at once, for a system that rings no bell. The run ends at the request
    after the last line, at the text `until`, or at a HALT. Any one step that takes more than
    `patience` seconds raises TimeoutError.
    """
    disk = with_system(image, system)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "disk").write_bytes(disk)
        if tape:
            (folder / "tape").symlink_to(tape.resolve())
        mount = f"attach {'-r ' if protect_tape else ''}tm0 tape\n" if tape else ""
        # Detaching flushes the files, before the echo says that it is done.
        commands = mount + "boot rk0\ndetach all\necho Detached\n"
        with launch(folder, commands, patience) as (console, pid):
            seconds = console.converse(lines, keys, until)
            transcript = console.transcript()
            if not console.output[:console.position].endswith(HALT):
                os.kill(pid, signal.SIGINT)  # stops the machine
            console.await_any(b"Detached")
        return Run(transcript, (folder / "printer").read_bytes(),
                   (folder / "disk").read_bytes()[:len(disk)], seconds)
