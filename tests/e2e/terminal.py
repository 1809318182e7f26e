"""Runs ti980 on a real pseudo-terminal."""
import fcntl
import os
import pty
import select
import struct
import subprocess
import termios
import time

from harness import TI980


class Terminal:
    """`case` is a harness.Case. `seen` is all that the program has written."""

    def __init__(self, case, *arguments, command=None, columns=100):
        self.master, self.slave = pty.openpty()
        fcntl.ioctl(self.slave, termios.TIOCSWINSZ, struct.pack("4H", 40, columns, 0, 0))
        self.modes_before = self.modes()
        self.seen, self.position = "", 0
        self.process = subprocess.Popen(
            command or [TI980, *map(str, arguments)], cwd=case.folder,
            env=dict(case.env, TERM="xterm"), stdin=self.slave, stdout=self.slave,
            stderr=self.slave, start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0))
        os.set_blocking(self.master, False)
        case.addCleanup(self.close)

    def close(self):
        self.process.kill()
        self.process.wait()
        os.close(self.master)
        os.close(self.slave)

    def modes(self):
        return termios.tcgetattr(self.slave)

    def read(self, seconds):
        if not select.select([self.master], [], [], seconds)[0]:
            return False
        self.seen += os.read(self.master, 65536).decode(errors="replace")
        return True

    def send(self, keys):
        data = keys.encode()
        while data:
            self.read(0)
            if select.select([], [self.master], [], 0.01)[1]:
                data = data[os.write(self.master, data[:1024]):]

    def expect(self, text, seconds=30):
        """Wait for the text, and return all that has come since the last one, with it."""
        deadline = time.monotonic() + seconds
        while (found := self.seen.find(text, self.position)) < 0:
            if time.monotonic() > deadline:
                raise AssertionError(f"{text!r} did not come after {self.seen[-2000:]!r}")
            self.read(0.05)
        start, self.position = self.position, found + len(text)
        return self.seen[start:self.position]

    def wait(self, seconds=30):
        """Return the exit status."""
        deadline = time.monotonic() + seconds
        while self.read(0.02) or self.process.poll() is None:
            if time.monotonic() > deadline:
                raise AssertionError(f"it did not end after {self.seen[-2000:]!r}")
        return self.process.returncode

    def screen(self):
        """The lines as they look after returns and backspaces; escape sequences stay in them."""
        lines = []
        for text in self.seen.split("\n"):
            cells, column = [], 0
            for character in text:
                if character in "\r\b":
                    column = 0 if character == "\r" else max(0, column - 1)
                else:
                    cells[column:column + 1] = character
                    column += 1
            lines.append("".join(cells).rstrip())
        return lines
