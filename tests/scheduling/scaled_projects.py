"""Small random projects in a fine unit of time, as FlatZinc, with oddities off the grid."""

import random


class Project:
    def __init__(self, seed):
        self.random = draw = random.Random(seed)
        self.unit = draw.choice([2, 3, 4, 6])
        self.origin = draw.choice([0, 0, 5 * self.unit, 7, -9])
        self.oddity = draw.choice([0, 0, 0.03, 0.1])
        self.sliding = draw.random() < 0.3
        self.declarations, self.constraints, self.bounds = [], [], {}
        self.horizon = self.origin + self.amount(6, 11) + draw.choice([0, 0, 1])
        self.costs, self.starts, self.durations, self.ends, self.present = [], [], [], [], []
        for _ in range(draw.randint(2, 4)):
            self.add_task()
        self.add_resource()
        for _ in range(draw.randint(0, 3)):
            draw.choice([self.add_lag, self.add_lag, self.add_bound, self.add_output])()
        if draw.random() < 3 * self.oddity:
            self.add_misfit()
        self.goal = self.choose_goal()

    def text(self):
        return "".join([*self.declarations, *self.constraints, f"solve {self.goal};\n"])

    def amount(self, low, high):
        odd = self.random.choice([-1, 1]) if self.random.random() < self.oddity else 0
        return self.unit * self.random.randint(low, high) + odd

    def variable(self, low, high, domain=None):
        name = f"x{len(self.declarations)}"
        self.declarations.append(f"var {domain or f'{low}..{high}'}: {name};\n")
        self.bounds[name] = low, high
        return name

    def result(self, low, high):
        """A defined variable, whose domain is now and then too tight."""
        if self.random.random() < 2 * self.oddity:
            low, high = low + self.random.randint(0, 7), high - self.random.randint(0, 7)
        return self.variable(low, max(low, high))

    def boolean(self):
        name = f"b{len(self.declarations)}"
        self.declarations.append(f"var bool: {name} :: var_is_introduced;\n")
        return name

    def post(self, name, *arguments):
        text = ", ".join(map(str, arguments)).replace("'", "")
        self.constraints.append(f"constraint {name}({text});\n")

    def range(self, term):
        return self.bounds.get(term, (term, term))

    def sum(self, weights, terms, constant=0):
        spans = [sorted(w * v for v in self.range(x)) for w, x in zip(weights, terms, strict=True)]
        total = self.result(*[constant + sum(side) for side in zip(*spans, strict=True)])
        self.post("int_lin_eq", [*weights, -1], [*terms, total], -constant)
        return total

    def extreme(self, pick, terms):
        result = self.result(*map(pick, zip(*map(self.range, terms), strict=True)))
        self.post(f"array_int_{pick.__name__}imum", result, terms)
        return result

    def add_task(self):
        draw = self.random
        release = self.origin + (self.amount(0, 2) if draw.random() < 0.3 else 0)
        start, present = self.variable(release, self.horizon), "true"
        duration = max(0, self.amount(0, 3))
        if draw.random() < 0.25:
            mode, options = self.variable(1, 2), [self.amount(1, 2), self.amount(2, 4)]
            duration = self.variable(min(options), max(options))
            self.post("array_int_element", mode, options, duration)
            self.costs.append((-draw.randint(0, 7), mode))
        self.ends.append(self.sum([1, 1], [start, duration]))
        if draw.random() < 0.15 and release > 1:
            values = ",".join(map(str, [0, *range(release, self.horizon + 1)]))
            option, present = self.variable(0, self.horizon, f"{{{values}}}"), self.boolean()
            same, counted = self.boolean(), self.variable(0, 1)
            self.post("int_ne_reif", option, 0, present)
            self.post("int_eq_reif", option, start, same)
            self.post("bool_clause", [same], [present])
            self.post("bool2int", present, counted)
            self.costs.append((-draw.randint(0, 9), counted))
            start = option
        self.starts.append(start)
        self.durations.append(duration)
        self.present.append(present)

    def add_resource(self):
        draw, kind = self.random, self.random.randrange(3)
        tasks = [list(self.present), list(self.starts), list(self.durations)]
        if draw.random() < 0.25:
            pause = ["true", self.origin + self.amount(0, 4), self.amount(1, 2)]
            tasks = [[*column, entry] for column, entry in zip(tasks, pause, strict=True)]
        _, starts, durations = tasks
        if kind == 0:
            demands = [draw.randint(1, 3) for _ in starts]
            self.post("pycumul_cumulative_opt", *tasks, demands, draw.randint(3, 4))
        elif kind == 1:
            self.post("pycumul_disjunctive", *tasks, draw.choice(["true", "false"]))
        for i in range(len(starts) if kind == 2 else 0):
            for j in range(i):
                orders = [self.boolean(), self.boolean()]
                for order, (a, b) in zip(orders, [(i, j), (j, i)], strict=True):
                    terms = [starts[a], durations[a], starts[b]]
                    self.post("int_lin_le_reif", [1, 1, -1], terms, -self.amount(0, 1), order)
                self.post("bool_clause", orders, [])

    def add_lag(self):
        name = self.random.choice(["int_lin_le", "int_lin_le", "int_lin_eq"])
        self.post(name, [1, -1], self.random.sample(self.starts + self.ends, 2), self.amount(-2, 3))

    def add_bound(self):
        draw = self.random
        pair = [draw.choice(self.ends), self.origin + self.amount(1, 7) + draw.randint(-1, 1)]
        draw.shuffle(pair)
        name = draw.choice(["int_le", "int_lt", "int_ge", "int_gt"])
        if draw.random() < 0.4:
            self.post(name, *pair)
        else:
            self.priced(f"{name}_reif", *pair)

    def priced(self, name, *arguments):
        holds, counted = self.boolean(), self.variable(0, 1)
        self.post(name, *arguments, holds)
        self.post("bool2int", holds, counted)
        self.costs.append((self.random.randint(-9, 9), counted))

    def quotient(self, term):
        divisor = self.random.randint(2, 5)
        result = self.result(*[int(value / divisor) for value in self.range(term)])
        self.post("int_div", term, divisor, result)
        return result

    def add_output(self):
        self.quotient(self.sum([1], [self.random.choice(self.ends)], self.random.randint(-9, 9)))

    def add_misfit(self):
        draw = self.random
        x, y = draw.sample(self.starts + self.ends, 2)
        total = 2 * self.origin + self.amount(1, 7)
        draw.choice(
            [
                lambda: self.post("int_ne", x, y),
                lambda: self.post("int_lt", x, y),
                lambda: self.post("int_ne", x, self.origin),
                lambda: self.post("int_mod", x, 5, draw.randint(0, 4)),
                lambda: self.post("int_lin_eq", [1, 1], [x, y], total),
                lambda: self.post("int_lin_le", [1, 1], [x, y], total),
                lambda: self.post("int_lin_le", [-1, -1], [x, y], -total),
                lambda: self.post("int_lin_le", [-2, 1], [x, y], -self.origin - self.amount(0, 3)),
                lambda: self.priced("int_le_reif", x, y),
                lambda: self.priced("int_eq_reif", x, y),
                lambda: self.priced("int_eq_reif", x, self.origin),
            ]
        )()

    def choose_goal(self):
        draw = self.random
        kind = "span" if self.sliding else draw.choice(["last", "hours", "due", "any", "none"])
        if kind == "none":
            return "satisfy"
        terms = [(draw.randint(1, 3), self.extreme(max, self.ends))]
        if kind == "hours":
            terms = [(draw.choice([1, 1, -1]), self.quotient(terms[0][1]))]
        elif kind == "span":
            first = self.variable(self.origin - self.amount(0, 1), self.horizon)
            if draw.random() < 0.5:
                first = self.extreme(min, self.starts)
            for start in self.starts:
                self.post("int_le", first, start)
            terms.append((-terms[0][0] + (draw.random() < 0.1), first))
        elif kind == "any":
            terms += [(draw.randint(-3, 3), start) for start in self.starts]
        for end in self.ends if kind == "due" else []:
            side = draw.choice([1, 1, 1, -1])
            miss = self.sum([side], [end], -side * (self.origin + self.amount(1, 5)))
            terms.append((draw.randint(1, 3), self.extreme(max, [0, miss])))
        weights, variables = zip(*terms, *self.costs, strict=True)
        sign = draw.choice([1, 1, -1])
        total = self.sum([sign * w for w in weights], variables, draw.randint(-5, 5))
        return f"{'minimize' if sign > 0 else 'maximize'} {total}"
