"""Seeded random FlatZinc, well formed and mutated."""

import re

TOKEN = re.compile(rb"[A-Za-z_0-9]+|\.\.|::|\s+|.", re.DOTALL)
SPLINTERS = [
    *b"""array bool constraint false float infinity int maximize minimize of predicate satisfy set
    solve true union var output_var output_array defines_var x0 x1 X_INTRODUCED_1_ ; : :: , . .. =
    ( ) [ ] { } " ' \\ % /* */ / - + 0 1 -1 007 0x 0x1F 0o17 1e 1e3 1.5 1. e E 9223372036854775807
    9223372036854775808 -9223372036854775808 -9223372036854775809 18446744073709551617""".split(),
    *(b"\n", b"\r", b" ", b"\0", b"\xe9", b"\xc3\xa9", b"[" * 250),
]


class Writer:
    """Writes one valid model. A `plain` one has only the forms that MiniZinc writes."""

    def __init__(self, rng, plain):
        self.rng = rng
        self.plain = plain
        self.names = {"int": [], "bool": [], "other": [], "array": []}

    def model(self):
        kinds = [self.predicate, self.parameter, self.constraint, *[self.variable, self.array] * 2]
        items = [self.rng.choice(kinds)() for _ in range(self.rng.randint(0, 6))]
        items += [self.constraint(), self.solve()]
        words = ";~".join(items).split("~")
        blanks = ["", "", "", " ", "\n", "\r\n", "\t", '% é ; ( "\n', "/* ;\n' */"]
        return ("".join(word + self.rng.choice(blanks) for word in words) + ";").encode()

    def rare(self):
        return not self.plain and self.rng.random() < 0.1

    def listed(self, opener, element, closer, count=None):
        count = self.rng.randint(0, 3) if count is None else count
        elements = "~,~".join(element() for _ in range(count))
        return f"{opener}~{elements}{',' * (count > 0 and self.rare())}~{closer}"

    def integer(self):
        value = self.rng.choice([*range(-3, 9), 2**63 - 1, -(2**63), 10**18, 1234567])
        return self.rng.choice([hex, oct, "{:024}".format])(value) if self.rare() else str(value)

    def int_set(self):
        return self.rng.choice(
            [
                *[lambda: f"{self.integer()}~..~{self.integer()}"] * 3,
                *[lambda: self.listed("{", self.integer, "}")] * 2,
                lambda: f"-infinity..{self.integer()} union {self.int_set()}",
                lambda: f"{self.integer()}..infinity",
            ]
        )()

    def scalar(self, kind):
        if self.names[kind] and self.rng.random() < 0.6:
            return self.rng.choice(self.names[kind])
        if kind == "other":
            literals = [self.int_set(), "1.5", "-2e-3", "0.5E+2", '"a;\\"%\\\\"', '"é\\n"']
            return self.rng.choice(literals)
        return self.integer() if kind == "int" else self.rng.choice(["true", "false"])

    def basic(self):
        return self.scalar(self.rng.choice(["int", "int", "bool", "other"]))

    def argument(self):
        if self.names["array"] and self.rng.random() < 0.2:
            return self.rng.choice(self.names["array"])
        return self.basic() if self.rng.random() < 0.6 else self.listed("[", self.basic, "]")

    def annotation(self):
        name = self.rng.choice(["domain", "defines_var", "mzn_path", "int_search", "ctx_pos"])
        if self.rng.random() < 0.4:
            return name
        return self.listed(name + "~(", self.annotation_argument, ")")

    def annotation_argument(self):
        if self.rng.random() < 0.15:
            return self.listed("[", self.annotation_argument, "]")
        return self.annotation() if self.rng.random() < 0.3 else self.argument()

    def annotations(self, *special):
        chosen = [name for name in special if self.rng.random() < 0.4]
        chosen += [self.annotation() for _ in range(self.rng.choice([0, 0, 1, 2]))]
        return "".join(f"~::~{annotation}" for annotation in chosen)

    def declare(self, kind):
        number = sum(map(len, self.names.values()))
        form = self.rng.choice(["x{}", "X_INTRODUCED_{}_", "_var{}", "int{}", "'a; {}'", "é{}"])
        self.names[kind].append(form.format(number))
        return self.names[kind][-1]

    def var_type(self):
        kind = self.rng.choice(["int", "int", "bool"])
        return kind, "var " + (
            self.int_set() if kind == "int" and self.rng.random() < 0.8 else kind
        )

    def predicate(self):
        def parameter():
            if self.rare():
                return self.rng.choice(["array [1..2] of 1.0..2.0: a", "var set of 1..3: s"])
            prefix = self.rng.choice(["", "array [int] of ", "array [int,int] of "])
            base = self.rng.choice(["int", "var float", "set of int", self.var_type()[1]])
            return f"{prefix}{base}~:~a"

        return self.listed("predicate p(", parameter, ")", self.rng.randint(1, 3))

    def parameter(self):
        kind, declared, value = self.rng.choice(
            [
                ("int", "int", self.integer()),
                ("bool", "bool", "true"),
                ("other", "float", "2.5"),
                ("other", "set of int", self.int_set()),
            ]
        )
        if self.rng.random() < 0.5:
            return f"array [1..2] of {declared}: {self.declare('array')} = [{value},{value}]"
        return f"{declared}~:~{self.declare(kind)}~=~{value}"

    def float_variable(self):
        domains = ["float", "-0.5~..~1e3"]
        if self.rare():
            domains = ["{0.5,1.5}", "-infinity..0.5 union 1.5..infinity"]
        return f"var {self.rng.choice(domains)}~:~{self.declare('other')}"

    def variable(self):
        if self.rng.random() < 0.1:
            return self.float_variable()
        kind, declared = self.var_type()
        notes = self.annotations("output_var", "var_is_introduced", "is_defined_var")
        value = f"~=~{self.scalar(kind)}" if self.rng.random() < 0.3 else ""
        return f"{declared}~:~{self.declare(kind)}{notes}{value}"

    def array(self):
        kind, declared = self.var_type()
        size = self.rng.randint(0, 4)
        notes = self.annotations(f"output_array([3..3,0..{size - 1}])")
        value = self.listed("[", lambda: self.scalar(kind), "]", size)
        return f"array~[~1~..~{size}~]~of {declared}~:~{self.declare('array')}{notes}~=~{value}"

    def constraint(self):
        return self.listed("constraint int_le~(", self.argument, ")") + self.annotations()

    def solve(self):
        goal = self.rng.choice(["minimize", "maximize", "satisfy"])
        objective = "" if goal == "satisfy" else " " + self.scalar("int")
        return f"solve{self.annotations()} {goal}{objective}"


def mutated(data, rng):
    for _ in range(rng.choice([1, 1, 1, 2, 3])):
        tokens = TOKEN.findall(data) or [b""]
        at = rng.randrange(len(tokens))
        match rng.randrange(7):
            case 0:
                del tokens[at]
            case 1:
                tokens.insert(at, rng.choice(SPLINTERS))
            case 2:
                tokens[at] = rng.choice(SPLINTERS)
            case 3:
                tokens[at] = rng.choice(tokens)
            case 4:
                tokens[at] = bytes([rng.randrange(256)])
            case 5:
                tokens[at:at] = tokens[rng.randrange(len(tokens)) :][: rng.randint(1, 20)]
            case 6:
                tokens = [data[: rng.randint(0, len(data))]]
        data = b"".join(tokens)
    return data
