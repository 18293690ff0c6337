"""Random projects in the forms that models give them, with side constraints."""

import itertools
import random

from tests.differential.catalogue import RULE_FLAGS
from tests.differential.proofs import certify, truth
from tests.harness import prepare, solve, written


class RandomProject:
    def __init__(self, seed, size, side_constraints=True, odd=False):
        self.random = draw = random.Random(seed)
        self.scale = draw.choice([1, 1, 1, 37])  # long tasks take the other calendar
        self.origin = draw.choice([0, 0, -7, 100])
        if odd:
            self.scale = draw.choice([1, 1, 1, 300])
            self.origin = draw.choice([0, -50, 2**39, -(2**39), 2**59])
        self.durations = [draw.randint(1, 4) * self.scale + draw.randint(0, 1) for _ in range(size)]
        self.capacities = [draw.randint(1, 7) for _ in range(draw.choice([1, 2, 3, 20]))]
        self.demands = [
            [
                draw.randint(0, c) if draw.random() < 3 / len(self.capacities) else 0
                for _ in range(size)
            ]
            for c in self.capacities
        ]
        self.precedences = [
            p for p in itertools.combinations(range(size), 2) if draw.random() < 0.12
        ]
        self.starts = [f"s{i}" for i in range(size)]
        self.window = f"{self.origin}..{self.origin + sum(self.durations) + 3}"
        self.declarations = [f"var {self.window}: {name} :: output_var" for name in self.starts]
        self.declarations.append(f"var {self.window}: end :: output_var")
        self.constraints = []
        self.goal = "minimize end"
        self.present = ["true"] * size
        self.lengths = list(self.durations)
        for i, j in self.precedences:
            self.follow(i, f"s{j}")
        for i in range(size):
            self.follow(i, "end")
        for _ in range(draw.randint(0, 3) if side_constraints else 0):
            self.add_side_constraint(*draw.sample(range(size), 2))
        for _ in range(draw.randint(1, 4) if odd else 0):
            self.add_oddity(*draw.sample(range(size), 2))
        for demands, capacity in zip(self.demands, self.capacities, strict=True):
            columns = ",".join(map(written, (self.present, self.starts, self.lengths, demands)))
            self.constraints.append(f"pycumul_cumulative_opt({columns},{capacity})")

    def fresh(self, domain):
        name = f"h{len(self.declarations)}"
        self.declarations.append(f"var {domain}: {name}")
        return name

    def follow(self, task, later):
        """`later` is no less than the task's end, directly or through a variable for that end."""
        if self.random.random() < 0.7:
            self.lag(f"s{task}", later, self.durations[task])
            return
        end = self.fresh(self.window)
        self.constraints.append(f"int_lin_eq([1,-1],[{end},s{task}],{self.durations[task]})")
        self.constraints.append(f"int_le({end},{later})")

    def lag(self, first, second, least, control=None):
        call = f"([1,-1],[{first},{second}],{-least}"
        self.constraints.append(
            f"int_lin_le_imp{call},{control})" if control else f"int_lin_le{call})"
        )

    def add_side_constraint(self, i, j):
        draw, time = self.random, self.origin + self.random.randint(0, 5) * self.scale
        kind = draw.randrange(9)
        if kind == 0:
            self.lag(f"s{i}", f"s{j}", draw.randint(-6, 5) * self.scale)
        elif kind == 1:
            self.constraints.append(f"int_{draw.choice(['eq', 'le', 'ge', 'ne'])}(s{i},{time})")
        elif kind == 2:
            self.constraints.append(f"int_{draw.choice(['eq', 'ne'])}(s{i},s{j})")
        elif kind == 3:
            one, other = self.fresh("bool"), self.fresh("bool")
            self.lag(f"s{i}", f"s{j}", self.durations[i] + draw.randint(-1, 1), one)
            self.lag(f"s{j}", f"s{i}", self.durations[j] + draw.randint(-1, 1), other)
            self.constraints.append(f"bool_clause([{one},{other}],[])")
        elif kind == 4:
            self.present[i] = self.fresh("bool")
            self.constraints.append(f"int_le_reif(s{j},{time},{self.present[i]})")
        elif kind == 5:
            self.lengths[i] = self.fresh(f"0..{self.durations[i]}")
            self.constraints.append(f"int_lin_le([-1,-1],[{self.lengths[i]},s{j}],{-time})")
        elif kind == 6:
            cost = self.fresh("-100000..100000")
            self.constraints.append(f"int_lin_eq([2,1,-1,-1],[end,s{i},s{j},{cost}],0)")
            self.goal = f"minimize {cost}"
        elif kind == 7:
            self.starts[i] = self.starts[j]
        else:
            self.constraints.append(f"int_lin_le([1,1,-1],[s{i},s{j},end],{time})")

    def add_oddity(self, i, j):
        draw, time = self.random, self.origin + self.random.randint(0, 9) * self.scale
        kind, r = draw.randrange(10), draw.randrange(len(self.capacities))
        if kind == 0:
            self.starts[i] = time
        elif kind == 1:  # the task runs in mirrored time
            self.starts[i] = self.fresh("int")
            self.constraints.append(f"int_lin_eq([1,1],[{self.starts[i]},s{i}],{2 * time})")
        elif kind == 2:
            self.goal = draw.choice([f"maximize s{i}", f"minimize s{i}", "maximize end"])
        elif kind == 3:
            gain = self.fresh("int")
            self.constraints.append(f"int_lin_eq([1,1],[{gain},end],0)")
            self.goal = f"maximize {gain}"
        elif kind == 4:  # a cycle of length zero, or just below
            lag = draw.randint(-2, 2) * self.scale
            self.lag(f"s{i}", f"s{j}", lag)
            self.lag(f"s{j}", f"s{i}", -lag - draw.randint(0, 1))
        elif kind == 5:
            self.declarations[len(self.starts)] = "var int: end :: output_var"
            self.constraints.append(f"int_le(end,{self.window.split('..')[1]})")
        elif kind == 6:
            self.demands[r][i] = self.fresh(f"{draw.randint(0, 1)}..3")
        elif kind == 7:
            self.capacities[r] = self.fresh(f"0..{draw.choice([3, 7, 2**45])}")
        elif kind == 8:
            self.capacities = [0] * len(self.capacities)
            self.demands = [[self.fresh("0..1") for _ in self.starts] for _ in self.capacities]
        else:
            self.lengths[i] = 0

    def text(self, goal=None, deadline=None):
        constraints = [*self.constraints, *[f"int_le(end,{deadline})"] * (deadline is not None)]
        variables = written([f"s{i}" for i in range(len(self.starts))])
        items = [*self.declarations, *[f"constraint {c}" for c in constraints]]
        search = f"int_search({variables},smallest,indomain_split,complete)"
        return ";\n".join([*items, f"solve :: {search} {goal or self.goal};"])


def solve_with_all_inference(text, *flags):
    run = prepare(text, "-f", *flags)
    run.options.patient = False
    run.solve()
    return run


def compare_project(seed):
    """Free search, with presolve and heuristics, must agree with search that has none of them."""
    project = RandomProject(seed, 4 + seed % 6, odd=seed % 5 >= 3)
    try:
        plain = solve(project.text(), "--cumulative-rules", "timetable")
        assert plain.proved()
        for run in solve(project.text(), "-f"), solve_with_all_inference(project.text(), "-r", "1"):
            assert run.proved()
            assert run.incumbent.best == plain.incumbent.best
            assert run.incumbent.bound <= plain.incumbent.best
        best = [plain.incumbent.sign * plain.incumbent.best] if plain.incumbent.found else []
        rules = "--cumulative-rules", project.random.choice(RULE_FLAGS)
        assert certify(project.text(), truth(project.goal, best), "-f", *rules)
        if not plain.incumbent.found:
            return "unsatisfiable project"
        size = len(project.starts)
        if project.scale == 1 and size <= 5 and project.goal == "minimize end":
            text = project.text("satisfy", plain.incumbent.best)
            runs = solve(text, "-a"), solve_with_all_inference(text, "-a")
            expected, found = (sorted(s[: size + 1] for s in run.incumbent.found) for run in runs)
            assert found == expected
    except Exception as error:
        error.add_note(f"seed {seed}:\n{project.text()}")
        raise
    return "project"
