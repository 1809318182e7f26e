"""Brinch Hansen's scheduling and storage rules, and enough of his instructions to run the decks.

It shares nothing with the firmware. It has no sense of duration: a process runs until it waits or
spins, a character is out as soon as nobody else can run, and the clock ticks only when told to.
"""
import operator
import struct
from collections import deque

SLICE = 167
BLOCK = 64
PAGE = 8192
TRACED_WORDS = 20
SPIN = 3000  # instructions without a kernel call

# The instructions that the model knows, by opcode, and how many operands each has.
INSTRUCTIONS = {
    2: ("constaddr", 1), 4: ("localaddr", 1), 6: ("globaladdr", 1), 8: ("pushconst", 1),
    10: ("pushlocal", 1), 12: ("pushglobal", 1), 14: ("pushind", 0), 16: ("pushbyte", 0),
    22: ("field", 1), 24: ("index", 3), 30: ("nothing", 2), 32: ("copybyte", 0),
    34: ("copyword", 0), 48: ("invert", 0), 130: ("funcvalue", 1), 132: ("jump", 1),
    134: ("falsejump", 1), 140: ("call", 1), 144: ("enter", 4), 146: ("leave", 0),
    152: ("enterclass", 4), 154: ("leave", 0), 156: ("enterclass", 4), 158: ("leave", 0),
    160: ("beginmon", 4), 162: ("exitmon", 0), 164: ("entermon", 4), 166: ("exitmon", 0),
    168: ("newline", 1), 170: ("endproc", 0), 176: ("drop", 1), 178: ("newline", 1),
    180: ("incrword", 0), 182: ("decrword", 0), 184: ("initclass", 2), 186: ("initclass", 2),
    188: ("initproc", 4), 196: ("absword", 0), 206: ("empty", 0), 208: ("attribute", 0),
    210: ("realtime", 0), 212: ("delay", 0), 214: ("resume", 0), 216: ("io", 0), 224: ("wait", 0),
}
BINARY = {
    50: operator.and_, 54: operator.or_, 62: operator.add, 66: operator.sub, 72: operator.mul,
    76: lambda x, y: int(x / y), 80: lambda x, y: x - y * int(x / y), 86: operator.lt,
    88: operator.eq, 90: operator.gt, 92: operator.ge, 94: operator.ne, 96: operator.le,
}


class Stopped(Exception):
    """The kernel has met an error, or the console has typed enough."""


class Gate:
    def __init__(self):
        self.open = False
        self.waiting = deque()


class Kernel:
    def __init__(self, tick, small_increment, queue_trace):
        self.tick_length, self.small_increment = tick, small_increment
        self.queue_trace = queue_trace
        self.console = "SYSTEM READY\n"
        self.ready = [deque(), deque(), deque()]
        self.sleepers = deque()
        self.running = None
        self.period = self.now = 0

    def note(self, event, process):
        if self.queue_trace:
            self.console += f"\n{event} {process.number if process else 0}"

    def put(self, queue, process):
        queue.append(process)
        self.note("ARRIVAL", process)

    def get(self, queue):
        self.note("DEPARTURE", queue[0])
        return queue.popleft()

    def make_ready(self, process):
        self.put(self.ready[process.priority], process)

    def charge(self):
        process = self.running
        slices, process.slice = divmod(process.slice + self.period + self.small_increment, SLICE)
        self.period = 0
        process.time += slices * SLICE
        if slices:
            process.overtime += 1
            process.priority = process.priority if process.nesting else 2

    def preempt(self):
        self.charge()
        process, self.running = self.running, None
        return process

    def reschedule(self):
        if self.running:
            self.charge()
            priority = self.running.priority
            if priority and (self.running.overtime or any(self.ready[:priority])):
                self.make_ready(self.preempt())

    def exit(self):
        if not self.running and any(self.ready):
            self.running = self.get(next(queue for queue in self.ready if queue))
            if not self.running.nesting:
                self.running.overtime = 0
            self.period = 0
        if self.running:
            self.note("SERVICE", self.running)

    def end_interrupt(self, was_idle):
        """One that comes while the kernel idles goes back there, to nobody, before it selects."""
        if was_idle:
            self.note("SERVICE", None)
        self.exit()

    def tick(self):
        was_idle = not self.running
        second = self.now // 10000
        self.period += SLICE
        self.now += self.tick_length
        if self.now // 10000 > second and self.sleepers:
            while self.sleepers:
                self.make_ready(self.get(self.sleepers))
            self.reschedule()
        self.reschedule()
        self.end_interrupt(was_idle)

    def nest(self):
        self.running.nesting += 1
        self.running.priority = 0

    def unnest(self):
        self.running.nesting -= 1
        if not self.running.nesting:
            self.running.priority = 2
            self.reschedule()

    def release(self, gate):
        gate.open = not gate.waiting
        if gate.waiting:
            self.make_ready(self.get(gate.waiting))


class Process:
    """Its registers, its head, and its instructions. A word that was never set is None."""

    def __init__(self, machine, start, top, variables):
        self.machine, self.kernel = machine, machine.kernel
        self.number = machine.count = machine.count + 1
        self.private = {}
        self.q, self.g = start, top - 2
        self.b = self.s = self.bottom = self.last_s = self.g - variables - 2
        self.heap = self.time = self.slice = self.nesting = self.overtime = 0
        self.priority = 2

    def segment(self, address):
        return self.machine.common if address < self.machine.private_start else self.private

    def __getitem__(self, address):
        return self.segment(address).get(address, 0)

    def __setitem__(self, address, value):
        self.segment(address)[address] = value

    def push(self, value):
        self.s -= 2
        self[self.s] = value

    def pop(self):
        self.s += 2
        return self[self.s - 2]

    def step(self):
        opcode = self[self.q]
        name, count = INSTRUCTIONS.get(opcode, ("nothing", 0))
        operands = [self[self.q + 2 + 2 * i] for i in range(count)]
        self.q += 2 + 2 * count
        if opcode in INSTRUCTIONS:
            return getattr(self, name)(*operands)
        right, left = self.pop(), self.pop()
        return self.push(int(BINARY[opcode](left, right)))

    def trace(self):
        def show(word):
            return str(word % 65536) if isinstance(word, int) else "{*}"
        stack = [show(self[place]) for place in range(self.s, self.bottom, 2)][:TRACED_WORDS]
        text = (f" {self.number} {self[self.q]} Q {self.q - self.machine.start} G {self.g}"
                f" B {self.b} H {self.heap} S {self.last_s} {self.s} W {{*}} X {{*}} Y {{*}}\n")
        self.last_s = self.s
        return text + (f" : {' '.join(stack)}\n" if stack else "")

    def nothing(self, *_):
        pass

    def constaddr(self, offset):
        self.push(self.machine.constants + offset)

    def localaddr(self, offset):
        self.push(self.b + offset)

    def globaladdr(self, offset):
        self.push(self.g + offset)

    def pushconst(self, value):
        self.push(value)

    def pushlocal(self, offset):
        self.push(self[self.b + offset])

    def pushglobal(self, offset):
        self.push(self[self.g + offset])

    def pushind(self):
        self.push(self[self.pop()])

    def pushbyte(self):
        address = self.pop()
        self.push(self[address & ~1] >> address % 2 * 8 & 255)

    def field(self, offset):
        self.push(self.pop() + offset)

    def index(self, least, _, length):
        self.field((self.pop() - least) * length)

    def copybyte(self):
        value, address = self.pop(), self.pop()
        shift = address % 2 * 8
        self[address & ~1] = (self[address & ~1] or 0) & ~(255 << shift) | value << shift

    def copyword(self):
        value = self.pop()
        self[self.pop()] = value

    def invert(self):
        self.push(1 - self.pop())

    def absword(self):
        self.push(abs(self.pop()))

    def empty(self):
        self.push(int(not self.pop()))

    def incrword(self):
        self[self.pop()] += 1

    def decrword(self):
        self[self.pop()] -= 1

    def drop(self, length):
        self.s += length

    def newline(self, line):
        self[self.b] = line

    def funcvalue(self, kind):
        """Only for a word."""
        for word in [0, self.pop()] if kind else [0]:
            self.push(word)

    def jump(self, distance):
        self.q += distance - 2

    def falsejump(self, distance):
        if not self.pop():
            self.jump(distance)

    def call(self, distance):
        self.push(self.q)
        self.jump(distance)

    def enter(self, _, popped, line, variables):
        for word in self.g, self.b, self.s - 6 + popped, line:
            self.push(word)
        self.b = self.s
        for _ in range(variables // 2):
            self.push(None)

    def leave(self):
        self.s, self.b, self.g, self.q = (self[self.b + offset] for offset in (2, 4, 6, 8))

    def enterclass(self, *operands):
        self.enter(*operands)
        self.g = self[self[self.b + 2] - 2]

    def initclass(self, length, distance):
        component = self[self.s + length]
        for offset in range(0, length, 2):
            self[component + 2 + offset] = self.pop()
        self.call(distance)

    def attribute(self):
        head = [self.number, self.heap, 0, 0, *divmod(self.time, 10000), self.slice, self.nesting,
                self.priority, self.overtime]
        self.push(head[self.pop()])

    # The rest call the kernel, and say so.

    def beginmon(self, *operands):
        self.enterclass(*operands)
        self[self.g] = Gate()
        self.kernel.nest()
        return True

    def entermon(self, *operands):
        self.enterclass(*operands)
        self.kernel.nest()
        gate = self[self.g]
        if not gate.open:
            self.kernel.put(gate.waiting, self.kernel.preempt())
        gate.open = False
        return True

    def exitmon(self, delayed=None):
        if delayed:
            self.kernel.make_ready(delayed)
        else:
            self.kernel.release(self[self.g])
        self.kernel.unnest()
        self.leave()
        return True

    def resume(self):
        queue = self.pop()
        delayed, self[queue] = self[queue], 0
        return self.exitmon(delayed)

    def delay(self):
        self[self.pop()] = self.kernel.preempt()
        self.kernel.release(self[self.g])
        return True

    def initproc(self, parameters, variables, stack, distance):
        machine = self.machine
        words = [self.pop() for _ in range(parameters // 2 + 1)][:-1]
        self.kernel.make_ready(self.kernel.preempt())
        length = parameters + variables + stack + 2
        machine.free_blocks -= -(-length // BLOCK)
        if machine.free_blocks < 0:
            self.kernel.console += f"\nSYSTEM LINE {self[self.b]} CORE LIMIT\n"
            raise Stopped
        top = machine.private_start + length - parameters
        child = self.kernel.running = Process(machine, self.q - 2 + distance, top, variables)
        child.heap = machine.private_start
        child.private.update((top + 2 * i, word) for i, word in enumerate(words))
        self.kernel.reschedule()
        return True

    def endproc(self):
        return self.kernel.preempt()

    def realtime(self):
        self.push(self.kernel.now // 10000)
        return True

    def wait(self):
        self.kernel.put(self.kernel.sleepers, self.kernel.preempt())
        return True

    def io(self):
        """Only output to the console."""
        _, _, buffer = self.pop(), self.pop(), self.pop()
        self.priority = self.priority if self.nesting else 1
        self.machine.writer = self.kernel.preempt()
        self.kernel.console += chr(self[buffer] & 127)
        return True


class Machine:
    def __init__(self, code, kernel, interpreter_length, free_blocks, most_lines):
        total, length, stack, variables = struct.unpack_from("<4H", code)
        words = struct.unpack_from(f"<{total // 2}h", code)
        self.kernel, self.free_blocks, self.most_lines = kernel, free_blocks, most_lines
        self.common = {interpreter_length + 2 * i: word for i, word in enumerate(words)}
        self.start = interpreter_length + 8
        self.constants = self.start + length
        self.count, self.writer, self.trace = 0, None, None
        top = interpreter_length + total + stack + variables + 2
        self.private_start = -(-top // PAGE) * PAGE
        kernel.running = Process(self, self.start, top, variables)
        kernel.running.heap = interpreter_length + total
        kernel.exit()

    def settle(self):
        """Run until all wait for the clock, or one spins and nothing will interrupt it."""
        kernel = self.kernel
        spun = 0
        while self.writer or kernel.running and spun < SPIN:
            if kernel.console.count("\n") >= self.most_lines:
                raise Stopped
            if kernel.running and spun < SPIN:
                if self.trace is not None:
                    self.trace.append(kernel.running.trace())
                spun += 1
                if kernel.running.step():
                    kernel.exit()
                    spun = 0
            else:
                was_idle = not kernel.running
                kernel.make_ready(self.writer)
                self.writer, spun = None, 0
                kernel.reschedule()
                kernel.end_interrupt(was_idle)
