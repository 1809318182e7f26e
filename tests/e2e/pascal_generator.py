"""Random Pascal programs from a seed, to be compiled but not run.

A program is made as a list of tokens and then broken into lines at random, since the code records
where lines end. It stays within the table sizes of SOLO's compilers.
"""
import random
from dataclasses import dataclass, field

ORDINALS = ("integer", "boolean", "char", "enumeration")
OBJECTS = ("CLASS", "MONITOR")


@dataclass(eq=False)
class Type:
    name: str
    kind: str
    size: int = 2  # an upper bound, for a record or system type
    values: list = field(default_factory=list)  # constants of the type
    parent: "Type | None" = None  # of a subrange
    index: "Type | None" = None
    element: "Type | None" = None
    members: list = field(default_factory=list)  # variables and routines
    parameters: list = field(default_factory=list)
    plain: bool = True  # holds no pointer, queue or system component
    active: bool = False

    @property
    def root(self):
        return self.parent or self

    @property
    def has_exact_size(self):
        return self.element.has_exact_size if self.kind == "array" else self.kind != "record"


@dataclass
class Variable:
    name: str
    type: Type
    writable: bool = True
    mode: str = ""  # of a parameter: VALUE, VAR, UNIV or VAR UNIV; or FIELD


@dataclass
class Routine:
    name: str
    parameters: list
    result: "Type | None"


INTEGER = Type("INTEGER", "integer", values=["0", "1", "2", "7", "15", "127"])
BOOLEAN = Type("BOOLEAN", "boolean", values=["FALSE", "TRUE"])
CHAR = Type("CHAR", "char", values=["'(:0:)'", "''''", "'('", "'A'", "'Z'", "'(:127:)'"])
REAL = Type("REAL", "real", 8)
QUEUE = Type("QUEUE", "queue", plain=False, active=True)


class Statements:
    """Expressions and statements over the variables and routines in `self.scope`."""

    def __init__(self, seed, concurrent):
        self.random = random.Random(seed)
        self.concurrent = concurrent
        self.types = [INTEGER, BOOLEAN, CHAR, REAL]
        self.constants = []
        self.scope = []
        self.function = None

    def pick(self, items):
        return self.random.choice(items) if items else None

    def chance(self, probability):
        return self.random.random() < probability

    def some(self, most, make, least=1):
        return [make() for _ in range(self.random.randint(least, most))]

    def type_of(self, *kinds):
        return self.pick([t for t in self.types if t.kind in kinds])

    def walk(self, depth):
        """Yield a random variable, and then ever smaller parts of it."""
        place = self.pick([item for item in self.scope if isinstance(item, Variable)])
        for _ in range(4):
            if not place:
                return
            yield place
            text, whole = place.name, place.type
            member = self.pick([m for m in whole.members if isinstance(m, Variable)])
            if whole.index:
                index = self.expression(whole.index, depth - 1)
                text = f"{text[:-3]} ," if text.endswith(".)") and self.chance(.5) else text + " (."
                place = Variable(f"{text} {index} .)", whole.element, place.writable,
                                 "BYTE" if whole.kind == "string" else "")
            elif whole.kind == "pointer":
                place = Variable(text + " @", whole.element, place.writable)
            else:
                place = member and Variable(f"{text} . {member.name}", member.type,
                                            place.writable and member.writable)

    def place(self, fits, depth):
        walks = (place for _ in range(8) for place in self.walk(min(depth, 1)))
        return next(filter(fits, walks), None)

    def literal(self, wanted):
        named = self.pick([name for name, of in self.constants if of is wanted.root])
        if named and self.chance(.3):
            return named
        if wanted.kind == "real":
            digits = str(self.random.randrange(10 ** self.random.randint(1, 9)))
            return digits + self.pick([".5", "E3", ".125E-2", ".0E+7", ".1", ".37E-11"])
        if wanted.kind == "string":
            return "'" + "".join(self.pick(["A", "7", "''", "(:10:)", '"', "*"])
                                 for _ in range(wanted.size)) + "'"
        return {"set": "(. .)", "pointer": "NIL"}.get(wanted.kind) or self.pick(wanted.root.values)

    def argument(self, parameter, depth):
        wanted = parameter.type
        by_var = "VAR" in parameter.mode
        if parameter.mode == "VALUE" and wanted.kind == "string" and self.chance(.5):
            return self.literal(Type("", "string", 4))
        if parameter.mode == "VALUE":
            return self.expression(wanted, depth)

        def fits(place):
            exact = place.type.plain and place.type.has_exact_size and wanted.has_exact_size
            alike = "UNIV" in parameter.mode and exact and place.type.size == wanted.size
            return (place.mode != "BYTE" and (place.writable or not by_var)
                    and (alike or place.type.root is wanted.root))
        place = self.place(fits, depth)
        return place and place.name

    def arguments(self, parameters, depth):
        arguments = [self.argument(parameter, depth - 1) for parameter in parameters]
        return None if None in arguments else f" ( {' , '.join(arguments)} )" if arguments else ""

    def call(self, result, depth):
        routines = [("", item) for item in self.scope]
        owner = self.place(lambda place: place.type.kind in OBJECTS, depth - 1)
        routines += [(owner.name + " . ", item) for item in owner.type.members] if owner else []
        chosen = self.pick([(path, item) for path, item in routines if isinstance(item, Routine)
                            and (item.result and item.result.root) is (result and result.root)])
        arguments = chosen and self.arguments(chosen[1].parameters, depth)
        return None if arguments is None else chosen[0] + chosen[1].name + arguments

    def operation(self, wanted, depth):
        """Fill in a pattern, where each lower-case letter stands for an operand."""
        compared = self.type_of(*ORDINALS, "real", "string", "set", "record", "array", "pointer")
        relations = ["=", "<>", "<=", ">=", "<", ">"][:{"set": 4, "record": 2, "array": 2,
                                                        "pointer": 2}.get(compared.kind, 6)]
        a_set = self.type_of("set")
        patterns = {
            "integer": ["( i + i - i )", "( - i * i )", "( + i DIV i MOD i )", "ABS ( i )",
                        "ORD ( c )", "TRUNC ( r )", "ATTRIBUTE ( i )", "SUCC ( i )"]
            + ["REALTIME"] * self.concurrent,
            "real": ["( r + r * r )", "( - r - r / r )", "ABS ( r )", "CONV ( i )"],
            "boolean": ["NOT b", "( b AND b OR b & b )", "( m IN (. m , m .) )"]
            + [f"( x {self.pick(relations)} x )"] * 4 + ["EMPTY ( q )"] * self.concurrent,
            "char": ["CHR ( i )", "PRED ( c )"],
            "enumeration": ["SUCC ( w )", "PRED ( w )"],
            "set": ["( w OR w AND w )", "( w - w )", "(. e .)", "(. e , e , .)"],
        }.get(wanted.kind, ["( w )"])
        types = dict(i=INTEGER, r=REAL, b=BOOLEAN, c=CHAR, q=QUEUE, w=wanted, e=wanted.element,
                     x=BOOLEAN if compared.active else compared, m=a_set.element if a_set else CHAR)
        parts = [self.expression(types[part], depth - 1) if part in types else part
                 for part in self.pick(patterns).split()]
        return None if None in parts else " ".join(parts)

    def expression(self, wanted, depth):
        """None if no value of a structured type is at hand."""
        text = None
        if depth > 0 and self.chance(.7):
            text = self.chance(.4) and self.call(wanted, depth) or self.operation(wanted, depth)
        if not text and depth >= 0 and (self.chance(.7) or not self.literal(wanted)):
            place = self.place(lambda place: place.type.root is wanted.root, depth)
            text = place and place.name
        return text or self.literal(wanted)

    def assignment(self, _):
        place = self.function if self.function and self.chance(.3) else self.place(
            lambda place: place.writable and not place.type.active and self.chance(.5), 1)
        value = place and self.expression(place.type, 2)
        return value and f"{place.name} := {value}"

    def standard_call(self, _):
        def named(fits):
            place = self.place(lambda p: p.writable and p.mode != "BYTE" and fits(p.type), 1)
            return place and place.name
        if not self.concurrent:
            pointer = named(lambda t: t.kind == "pointer")
            return pointer and f"NEW ( {pointer} )"
        queue, data = named(lambda t: t is QUEUE), named(lambda t: t.plain)
        word = self.expression(self.type_of(*ORDINALS), 1)
        if queue:
            return f"{self.pick(['DELAY', 'CONTINUE'])} ( {queue} )"
        return self.pick(["WAIT", "START", f"STOP ( {word} , 1 )", "SETHEAP ( 8 )",
                          data and f"IO ( {data} , {data} , {word} )"])

    def init(self, _):
        place = self.place(lambda p: p.writable and p.type.kind in (*OBJECTS, "PROCESS"), 1)
        arguments = place and self.arguments(place.type.parameters, 2)
        return None if arguments is None else "INIT " + " , ".join(
            self.some(2, lambda: place.name + arguments))

    def case(self, depth):
        selector = self.type_of(*ORDINALS).root
        labels = self.random.sample(selector.values, self.random.randint(1, len(selector.values)))
        arms = [f"{' , '.join(labels[i:i + 2])} : {self.statement(depth)}"
                for i in range(0, len(labels), 2)]
        return f"CASE {self.expression(selector, 1)} OF {' ; '.join(arms)} END"

    def loop(self, depth):
        counter = self.pick([item for item in self.scope if isinstance(item, Variable)
                             and not item.mode and item.type.kind in ORDINALS])
        return counter and (f"FOR {counter.name} := {self.expression(counter.type, 1)} "
                            f"{self.pick(['TO', 'DOWNTO'])} {self.expression(counter.type, 1)} "
                            f"DO {self.statement(depth)}")

    def with_statement(self, depth):
        outer, names = self.scope, []
        for _ in range(self.random.randint(1, 2)):
            place = self.place(lambda place: place.type.kind in ("record", *OBJECTS), 1)
            if place:
                names.append(place.name)
                hidden = [member.name for member in place.type.members]
                self.scope = [item for item in self.scope if item.name not in hidden] + [
                    Variable(m.name, m.type, m.writable and place.writable, "FIELD")
                    if isinstance(m, Variable) else m for m in place.type.members]
        body = self.statement(depth)
        self.scope = outer
        return names and f"WITH {' , '.join(names)} DO {body}"

    def statements(self, depth, most=3):
        return " ; ".join(self.some(most, lambda: self.statement(depth)))

    def statement(self, depth):
        def condition():
            return self.expression(BOOLEAN, 2)
        makers = [self.assignment, self.assignment, self.standard_call, self.init,
                  lambda _: self.call(None, 2)]
        if depth > 0:
            makers += [self.case, self.loop, self.with_statement, self.with_statement,
                       lambda d: f"IF {condition()} THEN {self.statement(d)}",
                       lambda d: f"IF {condition()} THEN BEGIN {self.statements(d)} END "
                                 f"ELSE {self.statement(d)}",
                       lambda d: f"WHILE {condition()} DO {self.statement(d)}",
                       lambda d: f"REPEAT {self.statements(d)} UNTIL {condition()}",
                       lambda d: self.concurrent and f"CYCLE {self.statements(d)} END"]
        return self.pick(makers)(depth - 1) or self.pick(makers)(depth - 1) or ""


class Program(Statements):
    """Declarations."""

    count = 0

    def name(self, letter):
        self.count += 1
        return f"{letter}{self.count}"

    def data_type(self, fits=lambda _: True):
        return self.pick([t for t in self.types if t.size < 150 and not t.active and fits(t)])

    def fields(self, record, depth):
        groups = []
        for _ in range(self.random.randint(1, 2)):
            of = self.data_type()
            names = self.some(2, lambda: self.name("F"))
            record.members += [Variable(name, of) for name in names]
            record.size += of.size * len(names)
            record.plain &= of.plain
            groups.append(f"{' , '.join(names)} : {of.name}")
        if depth > 0 and not self.concurrent and self.chance(.6):
            tag = Variable(self.name("F"), self.type_of("boolean", "enumeration"))
            record.members.append(tag)
            values = tag.type.values
            variants = [f"{' , '.join(labels)} : ( {self.fields(record, depth - 1)} )"
                        for labels in (values[:1], values[1:]) if labels]
            groups.append(f"CASE {tag.name} : {tag.type.name} OF {' ; '.join(variants)}")
        return " ; ".join(groups)

    def definition(self):
        new = Type(self.name("T"), self.pick(
            ["enumeration", "subrange", "set", "string", "array", "array", "record", "record"]
            + ["pointer"] * (0 if self.concurrent else 2)))
        small = self.pick([t for t in self.types if t.kind in ("boolean", "enumeration")])
        if new.kind == "enumeration":
            new.values = self.some(5, lambda: self.name("E"))
            text = f"( {' , '.join(new.values)} )"
        elif new.kind == "subrange":
            new.parent = self.type_of(*ORDINALS).root
            new.kind, new.values = new.parent.kind, new.parent.values[-2:]
            text = f"{new.values[0]} .. {new.values[-1]}"
        elif new.kind == "set":
            new.element, new.size = self.data_type(lambda t: t.values and t is not INTEGER), 16
            text = f"SET OF {new.element.name}"
        elif new.kind == "string":
            new.index, new.element, new.size = INTEGER, CHAR, self.pick([4, 8, 16])
            text = f"ARRAY (. 3 .. {new.size + 2} .) OF CHAR"
        elif new.kind == "array":
            new.index, new.element = small, self.data_type(lambda t: t.kind != "char")
            new.size, new.plain = new.element.size * len(small.values), new.element.plain
            text = f"ARRAY (. {small.name} .) OF {new.element.name}"
        elif new.kind == "record":
            text = f"RECORD {self.fields(new, 2)} END"
        else:
            new.element, new.plain = self.data_type(), False
            text = f"@ {new.element.name}"
        self.types.append(new)
        return f"TYPE {new.name} = {text} ;"

    def constant(self):
        name, of = self.name("K"), self.type_of(*ORDINALS, "real", "string", "pointer")
        text = f"CONST {name} = {self.literal(of)} ;"
        self.constants.append((name, of.root))
        return text

    def parameters(self, modes, choose):
        def parameter():
            of, mode = choose(), self.pick(modes)
            mode = mode if of.plain or "UNIV" not in mode else "VALUE"
            return Variable(self.name("A"), of, "VAR" in mode, mode)
        parameters = self.some(3, parameter, least=0)
        text = " ; ".join(f"{'VAR' * ('VAR' in p.mode)} {p.name} : {'UNIV' * ('UNIV' in p.mode)} "
                          + p.type.name for p in parameters)
        return parameters, text and f"( {text} )"

    def variables(self, types, owner=None):
        text = ""
        for of in types:
            variable = Variable(self.name("V"), of)
            is_entry = owner and owner.kind == "CLASS" and not of.active and self.chance(.5)
            if is_entry:
                owner.members.append(Variable(variable.name, of, False))
            spelling = of.name
            if of.active and self.chance(.4):
                variable.type = Type("", "array", index=BOOLEAN, element=of, plain=False,
                                     active=True)
                spelling = f"ARRAY (. BOOLEAN .) OF {of.name}"
            self.scope = self.scope + [variable]
            text += f" {'ENTRY' * bool(is_entry)} {variable.name} : {spelling} ;"
        return text and "VAR" + text

    def heading(self, entry=""):
        result = self.type_of(*ORDINALS, "real", "pointer") if self.chance(.5) else None
        parameters, text = self.parameters(
            ["VALUE", "VALUE", "UNIV"] + ([] if result else ["VAR", "VAR UNIV"]),
            lambda: self.concurrent and self.chance(.2) and self.type_of(*OBJECTS)
            or self.data_type())
        for parameter in parameters:
            parameter.writable &= not parameter.type.active
        routine = Routine(self.name("R"), parameters, result)
        keyword = "FUNCTION" if result else "PROCEDURE"
        return routine, f"{keyword} {entry} {routine.name} {text} " + (
            f": {result.name} ;" if result else ";")

    def block(self, routine):
        outer = self.scope
        self.scope = outer + routine.parameters
        self.function = routine.result and Variable(routine.name, routine.result)
        text = self.variables(self.some(3, self.data_type, 0))
        text += f" BEGIN {self.statements(2, 6)} END ;"
        self.scope, self.function = outer, None
        return text

    def sequential_routine(self):
        routine, heading = self.heading()
        self.scope = self.scope + [routine]
        if self.chance(.3):
            other = self.sequential_routine()
            heading += f" FORWARD ; {other} {heading.split()[0]} {routine.name} ;"
        return f"{heading} {self.block(routine)}"

    def concurrent_routine(self, owner):
        is_entry = self.chance(.6)
        routine, heading = self.heading("ENTRY" * is_entry)
        text = f"{heading} {self.block(routine)}"
        if not is_entry:
            self.scope = self.scope + [routine]
        elif owner.kind != "PROCESS":
            owner.members.append(routine)
        else:
            parameters, formal = self.parameters(["VALUE", "VAR"], self.data_type)
            self.scope = self.scope + [Routine(self.name("P"), parameters, None)]
            program = f"PROGRAM {self.scope[-1].name} {formal} ; ENTRY {routine.name} ;"
            text = f"{program} {text}" if self.chance(.5) else f"{text} {program}"
        return text

    def system_block(self, owner, components):
        types = self.some(5, self.data_type) + components + [QUEUE] * (owner.kind == "MONITOR")
        self.random.shuffle(types)
        text = self.variables(types, owner)
        text += " " + " ".join(self.some(3, lambda: self.concurrent_routine(owner)))
        return f"{text} BEGIN {self.statements(2, 5)} END"

    def system_type(self):
        kind = self.pick([*OBJECTS, "PROCESS"])
        new = Type(self.name("S"), kind, plain=False, active=True)
        shared = ("MONITOR", "CLASS") if kind == "CLASS" else ("MONITOR",)
        new.parameters, text = self.parameters(
            ["VALUE"], lambda: self.type_of(*ORDINALS, "real", "set", *shared * 2))
        self.scope = new.parameters
        reserve = "+ 500" if kind == "PROCESS" and self.chance(.5) else ""
        block = self.system_block(new, [t for t in [self.type_of(*OBJECTS)] if t])
        self.types.append(new)
        return f"TYPE {new.name} = {kind} {text} {self.pick([';', ''])} {reserve} {block} ;"

    def tokens(self):
        parts = [self.pick(["", "", "", "(NUMBER)", "(CHECK)", "(NUMBER,CHECK)"])]
        parts += self.some(12, lambda: self.constant() if self.chance(.2) else self.definition(), 6)
        if self.concurrent:
            parts += self.some(3, self.system_type, 2)
            self.scope = []
            components = [t for t in self.types if t.active]
            parts.append(self.system_block(Type("", "PROCESS"), components))
        else:
            for routine, heading in self.some(3, self.heading, 0):
                self.scope = self.scope + [routine]
                parts.append(heading)
            parameters, text = self.parameters(["VALUE", "VAR"], self.data_type)
            self.scope = self.scope + parameters
            parts += [f"PROGRAM P {text} ;", self.variables(self.types)]
            parts += self.some(3, self.sequential_routine)
            parts.append(f"BEGIN {self.statements(3, 6)} END")
        return " ".join(parts + ["."]).split()


def lay_out(tokens, seed):
    chooser = random.Random(seed)
    text, width = "", 0
    for token in tokens:
        gap = chooser.choice(["\n", "\n\n", ' "A\nB" '] + [" "] * 30) if width < 50 else "\n"
        width = 0 if "\n" in gap else width + len(token) + 1
        text += token + gap
    return text + "\n"


def valid_program(seed, concurrent):
    return lay_out(Program(seed, concurrent).tokens(), seed)


def mutant(seed, concurrent):
    """A valid program with one token dropped, doubled or replaced: most often a name by another."""
    chooser = random.Random(seed)
    tokens = Program(seed, concurrent).tokens()
    names = [i for i, token in enumerate(tokens) if token[0].isalpha() and token[-1].isdigit()]
    if chooser.random() < .7:
        at = chooser.choice(names)
        kin = [i for i in names if tokens[i][0] == tokens[at][0]]
        tokens[at] = tokens[chooser.choice(kin if chooser.random() < .7 else names)]
    else:
        at = chooser.randrange(1, len(tokens) - 2)
        tokens[at] = chooser.choice(["", f"{tokens[at]} {tokens[at]}",
                                     chooser.choice(tokens[1:-1])])
    return lay_out(tokens, seed)
