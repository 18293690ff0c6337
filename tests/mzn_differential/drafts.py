"""The parts of a random model: each is MiniZinc text, with its value under an assignment."""

import itertools
import math
from collections.abc import Callable
from dataclasses import dataclass

MOST_ASSIGNMENTS = 1500  # of a model's variables together; after that, terms reuse variables


@dataclass
class Term:
    text: str
    value: Callable  # of a dictionary from names to values; None stands for absent


def literal(value):
    if value is None:
        return "<>"
    if isinstance(value, set | frozenset):
        return "{" + ", ".join(map(str, sorted(value))) + "}"
    return str(value).lower()


def constant(value, text=None):
    return Term(text or literal(value), lambda _: value)


def derived(template, function, *terms):
    """The term `function(*terms)`, written as `template` with a `{}` for each term."""
    text = template.format(*(term.text for term in terms))
    return Term(text, lambda values: function(*(term.value(values) for term in terms)))


def listed(terms):
    template = "[" + ", ".join(["{}"] * len(terms)) + "]"
    return derived(template, lambda *values: list(values), *terms)


@dataclass
class Index:
    """An index set: a range of integers, or an enum, whose members count from 1."""

    text: str
    values: range
    is_enum: bool = False

    def __len__(self):
        return len(self.values)

    def member(self, value):
        return f"{self.text}_{value}" if self.is_enum else str(value)


class Draft:
    """A model in the making. Its methods declare what they need, and return terms."""

    def __init__(self, random, version):
        self.random = random
        self.version = version  # of MiniZinc, as (major, minor)
        self.includes = set()
        self.items = []
        self.domains = {}  # by variable: its values
        self.shown = {}  # by variable: an expression that prints its value as a number or <>
        self.conditions = []  # the Boolean terms that have been posted
        self.reusable = []  # the names of the plain integer variables
        self.annotations = []  # of the solve item
        self.names = itertools.count(1)

    def chance(self, probability):
        return self.random.random() < probability

    def name(self, prefix):
        return f"{prefix}{next(self.names)}"

    def has_room(self, size):
        return math.prod(map(len, self.domains.values())) * size <= MOST_ASSIGNMENTS

    def post(self, condition):
        self.items.append(f"constraint {condition.text};")
        self.conditions.append(condition)

    def declare(self, kind, domain, shown="{}"):
        name = self.name("v")
        self.items.append(f"var {kind}: {name};")
        self.domains[name], self.shown[name] = list(domain), shown.format(name)
        return Term(name, lambda values: values[name])

    def some(self, low, high):
        """A few of these values, not always adjacent."""
        size = min(self.random.choice([1, 2, 2, 3, 3, 4]), high - low + 1)
        if self.chance(0.25):
            return sorted(self.random.sample(range(low, high + 1), size))
        first = self.random.randint(low, high - size + 1)
        return list(range(first, first + size))

    # Scalars

    def boolean(self):
        if self.chance(0.15) or not self.has_room(2):
            return constant(self.chance(0.5))
        return self.switch()

    def switch(self):
        """A Boolean variable, even if the model is full."""
        return self.declare("bool", [False, True], "bool2int({})")

    def variable(self, domain):
        term = self.declare(literal(set(domain)), domain)
        self.reusable.append(term.text)
        return term

    def integer(self, low, high, fixed=0.2):
        """A constant, a variable or an expression, whose bounds lie in low..high."""
        domain = self.some(low, high)
        if self.chance(fixed):
            return constant(self.random.choice(domain))
        if self.chance(0.1) or not self.has_room(len(domain)):
            names = [n for n in self.reusable if set(self.domains[n]) <= set(range(low, high + 1))]
            if not names or self.chance(0.4):
                return constant(self.random.choice(domain))
            name = self.random.choice(names)
            return Term(name, lambda values: values[name])
        if self.chance(0.1):
            return derived("({} + 1)", lambda x: x + 1, self.variable([v - 1 for v in domain]))
        term = self.variable(domain)
        if self.chance(0.1):  # MiniZinc then knows its value, though its type is still `var`
            value = self.random.choice(domain)
            self.post(derived(f"{{}} = {value}", lambda x: x == value, term))
        return term

    def condition(self):
        """A Boolean, or a choice of machine that the variable's domain may have decided."""
        if self.chance(0.4):
            return self.boolean()
        return derived("({} = 1)", lambda machine: machine == 1, self.integer(0, 2, fixed=0.1))

    def optional(self, low, high):
        """An optional integer. It is absent in every way that MiniZinc can know or not know."""
        domain = self.some(low, high)[:3]
        form = self.random.choices(["absent", "present", "if", "variable"], [1, 2, 1, 6])[0]
        if form == "absent":
            name = self.name("none")
            self.items.append(f"{self.random.choice(['', 'var '])}opt int: {name} = <>;")
            return constant(None, name)
        if form == "present" or not self.has_room(len(domain) + 1):
            return self.integer(low, high)
        if form == "if":
            parts = self.condition(), self.integer(low, high)
            return derived("if {} then {} else <> endif", lambda c, x: x if c else None, *parts)
        term = self.declare(f"opt {literal(set(domain))}", [None, *domain])
        if self.chance(0.1):
            self.post(derived("absent({})", lambda x: x is None, term))
        elif self.chance(0.1):
            self.post(derived("{} = <>", lambda x: x is None, term))
        elif self.chance(0.1):
            self.post(derived("occurs({})", lambda x: x is not None, term))
        return term

    def member(self, index):
        """A member of an index set; if that is a range, now and then a number outside it."""
        low, high = index.values.start, index.values.stop - 1
        if not index.is_enum:
            if self.chance(0.5) and index and self.has_room(len(index)):
                return self.variable(index.values)
            stray = self.chance(0.3) or not index
            return self.integer(low - stray, high + stray)
        if self.chance(0.2) or not self.has_room(len(index)):
            value = self.random.choice(index.values)
            return constant(value, index.member(value))
        return self.declare(index.text, index.values, "{} + 0")

    def set(self):
        """A set of the numbers 1 to 3, which prints as a bit mask."""
        universe = [value for value in (1, 2, 3) if self.chance(0.6)]
        if self.chance(0.3) or not self.has_room(2 ** len(universe)):
            return constant(sum(1 << value for value in universe), literal(set(universe)))
        masks = [mask for mask in range(0, 16, 2) if {*members(mask)} <= {*universe}]
        shown = "sum (i in fix({})) (pow(2, i))"
        return self.declare(f"set of {literal(set(universe))}", masks, shown)

    # Arrays

    def index(self, size=None, enum=True):
        """An index set that may be empty, start anywhere, or be an enum."""
        if size is None:
            size = self.random.choices(range(5), [1, 2, 6, 8, 3])[0]
        if enum and size and self.chance(0.2):
            index = Index(self.name("E"), range(1, size + 1), is_enum=True)
            self.items.append(
                f"enum {index.text} = {{{', '.join(map(index.member, index.values))}}};"
            )
            return index
        first = self.random.choice([1, 1, 1, 0, -2, 3]) if size else 1
        return Index(f"{first}..{first + size - 1}", range(first, first + size))

    def array(self, index, kind, terms):
        """An array of these terms: a literal, or the name of a declaration."""
        array = listed(terms)
        if index.is_enum or index.values.start != 1:
            array.text = f"array1d({index.text}, {array.text})"
        # A literal alone may not show that its elements are integers, or optional.
        if not terms or "opt" in kind or self.chance(0.5):
            name = self.name("a")
            self.items.append(f"array [{index.text}] of var {kind}: {name} = {array.text};")
            array.text = name
        return array

    def integers(self, index, low, high, fixed=0.2):
        return self.array(index, "int", [self.integer(low, high, fixed) for _ in index.values])

    def members(self, index, of):
        kind = of.text if of.is_enum else "int"
        return self.array(index, kind, [self.member(of) for _ in index.values])

    def optionals(self, index, low, high):
        """An array of optional integers, which may come from a `where` clause on variables."""
        if not index or self.chance(0.6):
            return self.array(index, "opt int", [self.optional(low, high) for _ in index.values])
        pairs = [(self.condition(), self.integer(low, high)) for _ in index.values]
        chosen = self.array(index, "bool", [condition for condition, _ in pairs])
        values = self.array(index, "int", [value for _, value in pairs])
        if not chosen.text.isidentifier():  # constants alone would make the array shorter
            name = self.name("a")
            self.items.append(f"array [{index.text}] of var bool: {name} = {chosen.text};")
            chosen.text = name
        return derived(
            f"array1d({index.text}, [({{}})[i] | i in {index.text} where {{}}[i]])",
            lambda xs, keep: [x if kept else None for x, kept in zip(xs, keep, strict=True)],
            values,
            chosen,
        )


def members(mask):
    return [value for value in (1, 2, 3) if mask >> value & 1]
