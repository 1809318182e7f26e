"""The PDP-11's kernel on solo.dsk, with simh's debugger in place of its missing test facilities.

Breakpoints give the queue trace and the instruction trace, and a deposit gives a clock tick. No
instruction is added or moved: only the clock's enable bit and what a deck sets are changed.
"""
import contextlib
import re
import struct
import tempfile
from pathlib import Path

import simh
from harness import SOLO
from kernel_model import TRACED_WORDS

# Addresses in that kernel, which follows a sector of bootstrap on the disk.
KERNEL_OFFSET = 512
CLOCK_ENABLES = 0o1232, 0o2220
TICK_LENGTH = 0o4306
SMALL_INCREMENT = 0o5656
FREE_BLOCKS = 0o4344
USER99 = 0o15200  # the running process, at address 0 of user space
HEAD = 0o15542  # its index and its heap top come first
RECORD_HEAD = 4
KERNEL_EXIT = 0o1354
QUEUE_EVENTS = {0o3640: ("DEPARTURE", "R5"), 0o3674: ("ARRIVAL", "R1")}
INTERPRETER = range(0o15610, 0o26370, 2)
NEXT = 0o013307  # MOV @(Q)+,PC, which ends each routine of the interpreter

# In PDP-11 instructions. As the model assumes, a character takes longer than any process needs to
# reach its next wait; and if nothing happens for several times as long, nothing will.
CHARACTER_TIME = 30000
QUIET_TIME = 4 * CHARACTER_TIME


class Probe:
    """Begins where the kernel first leaves for the initial process."""

    def __init__(self, console, code_length):
        self.simh = console
        self.console, self.trace = "", []
        self.fetches, self.stack_bottoms, self.stack_tops = [], {}, {}
        self.queue_trace = self.halted = False
        self.simh.await_any(b"sim> ")
        self.command(f"break {KERNEL_EXIT:o}")
        self.resume("boot rk0")
        self.command(f"nobreak {KERNEL_EXIT:o}")
        self.console = self.console[self.console.index("SYSTEM READY"):]
        self.interpreter_length = self.examine(f"{HEAD + 2:o}")[0] - code_length

    def trace_queues(self):
        self.queue_trace = True
        for address in KERNEL_EXIT, *QUEUE_EVENTS:
            self.command(f"break {address:o}")
        self.at_breakpoint()  # the first exit, where the machine stands

    def trace_instructions(self):
        disk = SOLO.read_bytes()
        self.fetches = [address - USER99 for address in INTERPRETER
                        if struct.unpack_from("<H", disk, KERNEL_OFFSET + address)[0] == NEXT]
        for address in self.fetches:
            self.command(f"break {address:o}")

    def set_free_blocks(self, blocks):
        self.command(f"deposit {FREE_BLOCKS:o} {blocks:o}")

    def command(self, text):
        start = self.simh.position
        self.simh.type(text + "\n", 0)
        self.simh.await_any(b"sim> ")
        answer = self.simh.output[start:self.simh.position].translate(None, b"\r\a\0").decode()
        return answer.removeprefix(text + "\n").removesuffix("sim> ")

    def examine(self, places):
        answer = self.command(f"examine {places}")
        return [int(word, 8) for word in re.findall(r":\t([0-7]+)", answer)]

    def resume(self, command):
        """Gives whether anything has happened."""
        typed, cause = re.fullmatch(r"(?s)(.*)\n(.*?), PC: .*", self.command(command)).groups()
        self.console += typed
        self.halted = cause == "HALT instruction"
        if cause == "Breakpoint":
            self.at_breakpoint()
        return bool(typed) or cause == "Breakpoint"

    def at_breakpoint(self):
        """simh stops at an address in either mode, so a stop may be none of ours."""
        pc, mode = self.examine("PC,CM")
        if mode and pc in self.fetches:
            self.note_instruction()
        elif not mode and self.queue_trace and pc == KERNEL_EXIT:
            running, index = self.examine(f"{USER99:o},{HEAD:o}")
            self.console += f"\nSERVICE {index if running else 0}"
        elif not mode and self.queue_trace and pc in QUEUE_EVENTS:
            event, register = QUEUE_EVENTS[pc]
            record, = self.examine(register)
            self.console += f"\n{event} {self.examine(f'{record + RECORD_HEAD:o}')[0]}"

    def note_instruction(self):
        w, x, y, q, b, g, s, index, heap = self.examine(f"R0-R5,SP,{HEAD:o},{HEAD + 2:o}")
        bottom = self.stack_bottoms.setdefault(index, s)
        places = [q, *range(s, bottom, 2)[:TRACED_WORDS]]
        opcode, *stack = self.examine("-v " + ",".join(f"{place:o}" for place in places))
        self.trace.append(f" {index} {opcode} Q {q - self.interpreter_length - 8} G {g} B {b}"
                          f" H {heap} S {self.stack_tops.get(index, s)} {s} W {w} X {x} Y {y}")
        self.trace += [" : " + " ".join(map(str, stack))] if stack else []
        self.stack_tops[index] = s

    def settle(self, most_lines):
        while not self.halted and self.console.count("\n") < most_lines:
            if not self.resume(f"step {QUIET_TIME}"):
                break

    def tick(self):
        self.command("deposit clk int 1")


@contextlib.contextmanager
def boot(code, tick_length, small_increment):
    disk = simh.with_system(SOLO, code)
    changes = dict.fromkeys(CLOCK_ENABLES, 0)
    changes.update({TICK_LENGTH: tick_length, SMALL_INCREMENT: small_increment})
    for address, word in changes.items():
        struct.pack_into("<H", disk, KERNEL_OFFSET + address, word)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "disk").write_bytes(disk)
        with simh.launch(Path(folder), f"deposit tto time {CHARACTER_TIME}\n", 60) as (console, _):
            yield Probe(console, struct.unpack_from("<H", code)[0])
