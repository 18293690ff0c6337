"""Random flat models with floats, with their solutions by brute force in exact fractions.

Numbers are written as MiniZinc writes them: off by a few rounding errors, and to 16 digits.
"""

import itertools
import json
import math
import operator
from fractions import Fraction

RELATIONS = {"eq": operator.eq, "ne": operator.ne, "le": operator.le, "lt": operator.lt}
DENOMINATORS = [1, 2, 3, 4, 10, 10, 60, 100, 100]


class FlatModel:
    def __init__(self, rng):
        self.rng = rng
        self.variables = {}  # name: (type, domain or None, introduced)
        self.constraints = []
        domains = {"i": (1, 3), "x": (rng.randint(-3, 0), rng.randint(1, 3)), "y": (0, 3)}
        rows = list(itertools.product(*[range(a, b + 1) for a, b in domains.values()], [0, 1]))
        self.columns = dict(zip([*domains, "b"], zip(*rows, strict=True), strict=True))
        self.allowed = [True] * len(rows)
        self.floats = []
        for name, domain in domains.items():
            self.variables[name] = "int", domain, False
            self.constraints.append(("int2float", [name, self.declare(self.columns[name])]))
        self.variables["b"] = "bool", None, False
        kinds = [self.add_sum, self.add_sum, self.add_function, self.add_element, self.add_cases]
        for _ in range(rng.randint(1, 4)):
            rng.choice(kinds)()
        for _ in range(rng.randint(0, 2)):
            self.add_comparison()
        rng.shuffle(self.constraints)
        self.goal = rng.choice(["satisfy", "minimize", "maximize"])
        self.shown = [*domains, "b", *self.floats]

    def number(self):
        return Fraction(self.rng.randint(-40, 40) or 7, self.rng.choice(DENOMINATORS))

    def noisy(self, value):
        double = float(value)
        return float(f"{double + self.rng.randint(-2, 2) * math.ulp(double) * bool(value):.16g}")

    def operand(self):
        """Its text and its column."""
        if self.rng.random() < 0.25:
            value = self.number()
            return self.noisy(value), [value] * len(self.allowed)
        name = self.rng.choice(self.floats)
        return name, self.columns[name]

    def require(self, column):
        self.allowed = [a and bool(b) for a, b in zip(self.allowed, column, strict=True)]

    def declare(self, column):
        name = f"f{len(self.floats)}"
        self.floats.append(name)
        self.columns[name] = column = [Fraction(value) for value in column]
        low, high = min(column), max(column)
        draw = self.rng.random()
        if draw < 0.1:
            high = self.rng.choice(column)
            self.require([value <= high for value in column])
        domain = (self.noisy(low), self.noisy(high)) if draw < 0.8 else None
        self.variables[name] = "float", domain, False
        return name

    def boolean(self):
        name = f"c{len(self.variables)}"
        self.variables[name] = "bool", None, True
        return name

    def terms(self):
        names = self.rng.choices(self.floats, k=self.rng.randint(1, 3))
        weights = [self.number() for _ in names]
        rows = zip(*[self.columns[name] for name in names], strict=True)
        column = [sum(map(operator.mul, weights, row)) for row in rows]
        return list(map(self.noisy, weights)), names, column

    def add_sum(self):
        weights, names, column = self.terms()
        own, limit = self.rng.choice([-1, -1, 1, 3]), self.rng.choice([0, self.number()])
        result = self.declare([(limit - value) / own for value in column])
        arguments = [[*weights, float(own)], [*names, result], self.noisy(limit)]
        self.constraints.append(("float_lin_eq", arguments))

    def add_function(self):
        name, count, meaning = self.rng.choice(
            [
                ("float_abs", 1, abs),
                ("float_max", 2, max),
                ("float_min", 2, min),
                ("float_times", 2, operator.mul),
                ("array_float_maximum", 3, max),
                ("array_float_minimum", 3, min),
            ]
        )
        texts, columns = zip(*[self.operand() for _ in range(count)], strict=True)
        result = self.declare(list(map(meaning, *columns)))
        self.constraints.append((name, [result, list(texts)] if count == 3 else [*texts, result]))

    def add_element(self):
        texts, columns = zip(*[self.operand() for _ in range(3)], strict=True)
        result = self.declare([columns[i - 1][row] for row, i in enumerate(self.columns["i"])])
        name = "array_var_float_element" if str in map(type, texts) else "array_float_element"
        self.constraints.append((name, ["i", list(texts), result]))

    def add_cases(self):
        (first, ones), (second, zeros) = self.operand(), self.operand()
        result = self.declare([(ones if b else zeros)[k] for k, b in enumerate(self.columns["b"])])
        then, otherwise = self.boolean(), self.boolean()
        self.constraints += [
            (self.rng.choice(["float_eq_reif", "float_eq_imp"]), [result, first, then]),
            ("float_ne_reif", [second, result, otherwise]),
            ("bool_clause", [[then], ["b"]]),
            ("bool_clause", [["b"], [otherwise]]),
        ]

    def add_comparison(self):
        weights, names, column = self.terms()
        relation = self.rng.choice(["eq", "ne", "le", "le", "lt", "lt"])
        limit = self.rng.choice(column) if self.rng.random() < 0.8 else self.number()
        truth = [RELATIONS[relation](value, limit) for value in column]
        arguments = [weights, names, self.noisy(limit)]
        suffix = self.rng.choice(["", "_reif", "_imp"])
        if suffix:
            meaning = operator.eq if suffix == "_reif" else operator.le
            truth = map(meaning, self.columns["b"], truth)
            arguments.append("b")
        self.require(truth)
        self.constraints.append((f"float_lin_{relation}{suffix}", arguments))

    def solutions(self):
        """The shown values; the last is the objective."""
        rows = zip(*[self.columns[name] for name in self.shown], strict=True)
        return [tuple(map(float, row)) for row in itertools.compress(rows, self.allowed)]

    def flatzinc(self):
        lines = []
        for name, (kind, domain, introduced) in self.variables.items():
            declared = "{}..{}".format(*domain) if domain else kind
            note = "var_is_introduced" if introduced else "output_var"
            lines.append(f"var {declared}: {name} :: {note};")
        for name, arguments in self.constraints:
            lines.append(f"constraint {name}({str(arguments)[1:-1]});".replace("'", ""))
        objective = "" if self.goal == "satisfy" else self.shown[-1]
        return "\n".join([*lines, f"solve {self.goal} {objective};"])

    def json(self):
        variables = {
            name: {"type": kind, "introduced": introduced}
            | ({"domain": [domain]} if domain else {})
            for name, (kind, domain, introduced) in self.variables.items()
        }
        document = {
            "variables": variables,
            "arrays": {},
            "constraints": [{"id": name, "args": args} for name, args in self.constraints],
            "output": self.shown,
            "solve": {"method": self.goal, "objective": self.shown[-1]},
        }
        return json.dumps(document)
