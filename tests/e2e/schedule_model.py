"""Random small concurrent programs, and a model of what they can do that shares nothing with ti980.

The model knows the language only: every statement is a step, any process may take the next one,
and there is no reduction. It is the judge of `ti980 explore`.
"""
import math
import random
from dataclasses import dataclass, field

PRELUDE = """type ioparam = record operation, status, arg: integer end;
printer = class
  procedure entry put(n: integer);
  var request: ioparam; c: char;
  begin request.operation := 1; c := chr(48 + n); io(c, request, 0) end;
begin end;
"""

ERROR, LOST, TWO_INSIDE, INVARIANT = "error", "lost", "two inside", "invariant"


@dataclass
class Program:
    """Monitor m has a variable x, two queues, and entries that may call those of monitor m - 1.

    Each process has a variable v, which it hands to every entry. The first is the initial one.
    """
    entries: list = field(default_factory=list)  # by monitor and number: lists of statements
    bodies: list = field(default_factory=list)
    cycles: list = field(default_factory=list)
    may_wait: list = field(default_factory=list)  # process numbers
    any_speed: bool = False
    forbidden: tuple = ()  # values of all the x that must not come together


class Generator:
    def __init__(self, seed, small=False, cyclic=False):
        self.random = random.Random(seed)
        self.small, self.cyclic = small, cyclic
        self.program = Program()
        self.faulty = self.random.random() < 0.3
        self.timed = not cyclic and self.random.random() < 0.3

    def pick(self, weights):
        return self.random.choices(list(weights), list(weights.values()))[0]

    def call(self, monitor):
        return ("call", monitor, self.random.randrange(len(self.program.entries[monitor])))

    def statement(self, monitor, depth=0):
        """For an entry of that monitor, or for a process if it is None."""
        weights = {"print": 0 if self.cyclic else 2, "if": 3 * (depth == 0),
                   "wait": 1.5 * self.timed, "fail": 0.7 * (self.faulty and depth > 0)}
        if monitor is None:
            weights["call"] = 8
        else:
            weights.update({"add": 4, "get": 3, "put": 2, "call": 2 * (monitor > 0),
                            "delay": 3 * depth, "continue": 2, "stray": 0.5 * self.faulty})
        kind, number = self.pick(weights), self.random.randrange(3)
        if kind == "call":
            monitors = len(self.program.entries)
            return self.call(self.random.randrange(monitors) if monitor is None else monitor - 1)
        if kind == "if":
            subject = "v" if monitor is None else self.pick({"x": 3, "v": 1, "empty": 1})
            return ("if", subject, number, self.block(monitor, 1, 2, depth + 1))
        return (kind, number)

    def block(self, monitor, least, most, depth=0):
        return [self.statement(monitor, depth) for _ in range(self.random.randint(least, most))]

    def make(self):
        program, dice = self.program, self.random
        for monitor in range(dice.randint(1, 2 if self.small else 3)):
            entries = [self.block(monitor, 1, 3) for _ in range(dice.randint(2, 3))]
            program.entries.append(entries)
        for process in range(dice.randint(2, 3 if self.small else 4)):
            body = self.block(None, 0, 1 if self.small else 2)
            body.insert(dice.randint(0, len(body)), self.call(dice.randrange(len(program.entries))))
            program.cycles.append(self.cyclic and dice.random() < 0.6)
            program.bodies.append(body if self.cyclic else body + [("print", 0)])
            if process > 0 and dice.random() < 0.2:
                program.may_wait.append(process)
        program.any_speed = self.timed and dice.random() < 0.5
        if self.cyclic and dice.random() < 0.4:
            program.forbidden = tuple(dice.randrange(1, 3) for _ in program.entries)
        return program


def statement_text(statement, monitor, process):
    kind, number = statement[0], statement[1]
    if kind == "call":
        return f"m{number}.e{statement[2]}(v)"
    if kind == "if":
        test = f"empty(q{statement[2] % 2})" if number == "empty" else f"{number} <> {statement[2]}"
        return f"if {test} then {block_text(statement[3], monitor, process)}"
    return {"print": "out.put(v)" if monitor is not None else f"out.put({3 * process} + v)",
            "wait": "wait", "fail": "v := 32767 + v + 1",
            "add": f"x := (x + {number % 2 + 1}) mod 3",
            "get": "v := x", "put": f"x := (v + {number}) mod 3", "delay": f"delay(q{number % 2})",
            "continue": f"continue(q{number % 2})", "stray": "signal"}[kind]


def block_text(block, monitor, process):
    return "begin " + "; ".join(statement_text(s, monitor, process) for s in block) + " end"


def body_text(program, process):
    text = block_text(program.bodies[process], None, process)
    return f"cycle {text} end" if program.cycles[process] else text


def pascal_text(program):
    monitors = range(len(program.entries))
    children = range(1, len(program.bodies))
    lines = [PRELUDE]
    for m in monitors:
        lines += [f"mt{m} = monitor" + (f"(m{m - 1}: mt{m - 1});" if m else ""),
                  "  var x: integer; q0, q1: queue; out: printer;",
                  "  procedure signal; begin continue(q0) end;"]
        lines += [f"  procedure entry e{e}(var v: integer); {block_text(block, m, None)};"
                  for e, block in enumerate(program.entries[m])]
        lines.append("begin x := 0 end;")
    formal = "; ".join(f"m{m}: mt{m}" for m in monitors)
    actual = ", ".join(f"m{m}" for m in monitors)
    for p in children:
        lines += [f"pt{p} = process({formal}); var v: integer; out: printer;",
                  f"begin v := 0; {body_text(program, p)} end;"]
    lines.append(f"var {formal}; v: integer; out: printer;")
    lines += [f"  p{p}: pt{p};" for p in children]
    lines.append("begin v := 0;")
    lines += [f"  init m{m}" + (f"(m{m - 1});" if m else ";") for m in monitors]
    lines += [f"  init p{p}({actual});" for p in children]
    return "\n".join(lines + [f"  {body_text(program, 0)}", "end.", ""])


def options_of(program):
    options = ["--any-speed"] if program.any_speed else []
    for process in program.may_wait:
        options += ["--may-wait", f"p{process}" if process % 2 else f"pt{process}"]
    if program.forbidden:
        values = " and ".join(f"(m{m}.x = {x})" for m, x in enumerate(program.forbidden))
        options += ["--check", f"not ({values})"]
    return options


def flatten(program, block, monitor, process, code, exits):
    """Appends the steps of a block to the code, with each call written out in its place."""
    for statement in block:
        kind, number = statement[0], statement[1]
        if kind == "call":
            returns = []
            code.append(["enter", number])
            flatten(program, program.entries[number][statement[2]], number, process, code, returns)
            code.append(["leave", number])
            for step in returns:
                step.append(len(code))
        elif kind == "if":
            test = ["if", monitor, number, statement[2]]
            code.append(test)
            flatten(program, statement[3], monitor, process, code, exits)
            test.append(len(code))
        elif kind == "print":
            code.append(["print", monitor, 3 * process if monitor is None else 0])
        else:
            code.append([kind, monitor, 0 if kind == "stray" else number])
            if kind == "continue":
                exits.append(code[-1])


def code_of(program, process):
    code = []
    flatten(program, program.bodies[process], None, process, code, [])
    return code + ([["again", None]] if program.cycles[process] else [])


def schedules_at_most(program):
    """A bound on the orders in which the processes can make their kernel calls."""
    calls = {"enter", "leave", "print", "wait", "delay", "stray"}
    counts = [1 + sum(step[0] in calls for step in code_of(program, p))
              for p in range(len(program.bodies))]
    counts[0] += len(counts) - 2
    counts += [sum(step[0] == "wait" for p in range(len(program.bodies))
                   for step in code_of(program, p)) * program.any_speed]
    return math.factorial(sum(counts)) // math.prod(map(math.factorial, counts))


class Fault(Exception):
    pass


class State:
    """A process's `rest` is None, "clock", or the monitor and queue that it is delayed in."""

    def __init__(self, frozen):
        self.pc, self.v, self.rest, self.x, self.closed, self.inside = map(list, frozen[:-1])
        self.output = frozen[-1]

    def frozen(self):
        return (*map(tuple, (self.pc, self.v, self.rest, self.x, self.closed, self.inside)),
                self.output)

    def come_in(self, monitor, process):
        if self.inside[monitor] - {process}:
            raise Fault(TWO_INSIDE)
        self.inside[monitor] |= {process}

    def waiter(self, monitor, queue):
        place = (monitor, queue % 2)
        return self.rest.index(place) if place in self.rest else None

    def hand_over(self, monitor, queue):
        waiter = self.waiter(monitor, queue)
        if waiter is None:
            self.closed[monitor] = False
        else:
            self.rest[waiter] = None
            self.come_in(monitor, waiter)

    def step(self, process, kind, monitor, number=None, *more):
        self.pc[process] += 1
        if kind in ("leave", "delay", "continue"):
            self.inside[monitor] -= {process}
        if kind == "enter":
            self.come_in(monitor, process)
            self.closed[monitor] = True
        elif kind == "leave":
            self.closed[monitor] = False
        elif kind == "delay":
            if self.waiter(monitor, number) is not None:
                raise Fault(LOST)
            self.rest[process] = (monitor, number % 2)
            self.closed[monitor] = False
        elif kind in ("continue", "stray"):
            self.hand_over(monitor, number)
            self.pc[process] = more[0] if more else self.pc[process]
        elif kind == "if":
            holds = (self.waiter(monitor, more[0]) is None if number == "empty"
                     else (self.v[process] if number == "v" else self.x[monitor]) != more[0])
            self.pc[process] = self.pc[process] if holds else more[1]
        elif kind == "print":
            self.output += chr(48 + number + self.v[process])
        elif kind == "wait":
            self.rest[process] = "clock"
        elif kind == "fail":
            raise Fault(ERROR)
        elif kind == "add":
            self.x[monitor] = (self.x[monitor] + number % 2 + 1) % 3
        elif kind == "get":
            self.v[process] = self.x[monitor]
        elif kind == "put":
            self.x[monitor] = (self.v[process] + number) % 3
        elif kind == "again":
            self.pc[process] = 0


@dataclass
class Outcomes:
    endings: set = field(default_factory=set)  # the output, and whether it ends in a deadlock
    faults: set = field(default_factory=set)   # that cut a run short
    is_stuck: bool = False                     # somewhere, a process never runs again

    def has_fault(self):
        return bool(self.faults) or self.is_stuck


class Model:
    def __init__(self, program):
        self.program = program
        self.codes = [code_of(program, p) for p in range(len(program.bodies))]
        self.outcomes = Outcomes()

    def next_step(self, state, process):
        code = self.codes[process]
        return code[state.pc[process]] if state.pc[process] < len(code) else None

    def is_at_gate(self, state, process):
        step = self.next_step(state, process)
        return not state.rest[process] and step and step[0] == "enter" and state.closed[step[1]]

    def impatient(self, state):
        return {p for p, rest in enumerate(state.rest) if self.is_at_gate(state, p) or
                (isinstance(rest, tuple) and p not in self.program.may_wait)}

    def successors(self, frozen):
        """Each is the process that moves and the next state, which is None after a fault."""
        now = State(frozen)
        if tuple(now.x) == self.program.forbidden and not any(now.inside):
            self.outcomes.faults.add(INVARIANT)
        moves = []
        for process in range(len(self.codes)):
            step = self.next_step(now, process)
            if step and not now.rest[process] and not self.is_at_gate(now, process):
                state = State(frozen)
                try:
                    state.step(process, *step)
                    moves.append((process, state.frozen()))
                except Fault as fault:
                    self.outcomes.faults.add(fault.args[0])
                    moves.append((process, None))
        if "clock" in now.rest and (self.program.any_speed or not moves):
            now.rest = [None if rest == "clock" else rest for rest in now.rest]
            moves.append((None, now.frozen()))
        if not moves:
            self.outcomes.endings.add((now.output, bool(self.impatient(now))))
        return moves

    def solve(self, most_states):
        """The outcomes, or None if the program has more states than that."""
        processes, monitors = len(self.codes), len(self.program.entries)
        start = ((0,) * processes, (0,) * processes, (None,) * processes, (0,) * monitors,
                 (False,) * monitors, (frozenset(),) * monitors, "")
        before, waiting = {start: []}, [start]
        moves_in = [set() for _ in self.codes]
        while waiting:
            if len(before) > most_states:
                return None
            state = waiting.pop()
            for process, after in self.successors(state):
                if process is not None:
                    moves_in[process].add(state)
                if after is not None and after not in before:
                    before[after] = []
                    waiting.append(after)
                if after is not None:
                    before[after].append(state)
        for process, alive in enumerate(moves_in):
            waiting = list(alive)
            while waiting:
                earlier = set(before[waiting.pop()]) - alive
                alive |= earlier
                waiting += earlier
            self.outcomes.is_stuck |= any(process in self.impatient(State(state))
                                          for state in before if state not in alive)
        return self.outcomes
