"""Random cycles over a few variables, with the engine set to take every repeated rise for creep."""

import itertools
import random

from fzn_solver.engine.creep.watchdog import Watchdog
from tests.differential import catalogue
from tests.differential.proofs import certify, truth
from tests.harness import Variable, engine_solutions, prepare, written

MEANINGS = {name: meaning for name, _, meaning in catalogue.BUILTINS + catalogue.GLOBALS}


class RandomCycle:
    """Three times, a length, a small factor and a switch; each link bounds a time by others."""

    def __init__(self, seed):
        self.random = draw = random.Random(seed)
        low = draw.choice([0, 0, -5, -9])
        ranges = [range(low, low + draw.randint(6, 9)) for _ in range(3)]
        ranges += [range(draw.randint(0, 1), 4), range(draw.choice([-1, 1, 1]), 3)]
        self.variables = [Variable(k, list(values), False) for k, values in enumerate(ranges)]
        self.variables.append(Variable(5, [0, 1], True))
        *self.times, self.length, self.factor, self.switch = self.variables
        x, y, z = self.times
        pairs = [(x, y, z), (y, z, x), (z, x, y)] if draw.random() < 0.6 else [(x, y, z), (y, x, z)]
        pairs += [draw.sample(self.times, 3) for _ in range(draw.randint(0, 3))]
        self.constraints = [link for pair in pairs for link in draw.choice(self.links(*pair))]
        mentioned = written([arguments for _, arguments in self.constraints])
        for variable in (self.length, self.factor):
            if str(variable) not in mentioned:
                variable.values = [1]
        self.goal = draw.choice(["satisfy", "satisfy", f"minimize {x}", f"maximize {y}"])
        self.unbounded = draw.random() < 0.25
        self.flags = ["-a", "-r", str(seed), *draw.choice([[], [], ["-f"]])]
        order = written(draw.sample(self.variables[:5], 5))
        choice = draw.choice(["indomain_min", "indomain_max", "indomain_split_random"])
        self.search = f":: int_search({order},input_order,{choice},complete)"

    def links(self, x, y, z):
        draw, d, k, b = self.random, self.length, self.factor, self.switch
        c, u, v = draw.randint(-2, 2), draw.randint(1, 3), draw.randint(1, 3)
        crew = [[x, y, z], [d, draw.randint(1, 6), 2], [k, 1, 2], draw.randint(2, 3)]
        kinds = [
            ("int_lin_le", [[1, -1], [x, y], c]),
            ("int_lin_le", [[1, 1, -1], [x, d, y], c + 1]),
            ("int_lin_le", [[1, -1, -1], [x, d, y], c - 1]),
            ("int_lin_le", [[u, 1, -v], [x, d, y], c]),
            ("int_lin_le", [[1, 1, -2], [x, z, y], c]),
            ("int_lin_eq", [[u, -v], [x, y], c]),
            ("int_lin_eq", [[u, 1, -v], [x, d, y], c]),
            ("int_lin_le_reif", [[u, 1, -u], [x, d, y], c, b]),
            ("int_lin_le_imp", [[1, -1], [x, y], c, b]),
            ("int_lin_ne", [[1, -1], [x, y], c]),
            ("int_max", [x, z, y]),
            ("int_min", [x, draw.choice([z, z, 6]), y]),
            ("int_abs", [x, y]),
            ("int_times", draw.choice([[k, x, y], [y, k, x]])),
            ("int_div", [y, draw.choice([2, k]), x]),
            ("array_var_int_element", [draw.choice([d, k]), [x, z, 5], y]),
            ("pycumul_disjunctive", [[True, b, True], [x, y, z], [d, 2, 1], False]),
        ]
        links = [[kind] for kind in kinds]
        if k.values[0] >= 0:
            links.append([("fzn_cumulative", crew)])
            links.append([("fzn_cumulative", crew), ("int_times", [d, k, z])])
        if x.values[0] >= 0:
            links += [[("fzn_cumulative", [[0, y, 1], [x, d, z], [1, 1, 1], u])]] * 3
        return links

    def solutions(self):
        left = list(itertools.product(*[v.values for v in self.variables]))
        for name, arguments in self.constraints:
            holds = eval(  # FlatZinc's arguments happen to be Python too
                f"lambda {','.join(map(str, self.variables))}: meaning(*{written(arguments)})",
                {"meaning": MEANINGS[name], "true": True, "false": False},
            )
            left = [solution for solution in left if holds(*solution)]
        return left

    def text(self, goal):
        lines = [variable.declaration() for variable in self.variables]
        lines += ["var int: other;\n"] * self.unbounded
        for name, arguments in self.constraints:
            lines.append(f"constraint {name}({','.join(map(written, arguments))});\n")
        lines += ["constraint int_eq(other,v0);\n"] * self.unbounded
        return f"{''.join(lines)}solve {self.search} {goal};\n"


def compare_cycle(seed):
    """Raise if the solver is wrong. Returns which methods skipped laps."""
    model = RandomCycle(seed)
    try:
        run = prepare(model.text(model.goal), *model.flags, audited=True)
        run.tree.engine.suspect_always()
        run.solve()
        assert run.proved()
        found, expected = [s[:6] for s in run.incumbent.found], model.solutions()
        if model.goal == "satisfy":
            assert sorted(found) == expected
        else:
            costs = [s[0] if model.goal.startswith("min") else -s[1] for s in expected]
            assert set(found) <= set(expected)
            assert run.incumbent.best == min(costs) if costs else not found
        run.tree.audit.verify(engine_solutions(model.text("satisfy")))
        objectives = [solution[model.goal.startswith("max")] for solution in expected]
        assert certify(model.text(model.goal), truth(model.goal, objectives), *model.flags[1:])
    except Exception as error:
        error.add_note(f"seed {seed}, flags {' '.join(model.flags)}:\n{model.text(model.goal)}")
        raise
    (watchdog,) = (p for p in run.tree.engine.propagators if isinstance(p, Watchdog))
    used = {"summed": watchdog.sums, "extrapolated": watchdog.extrapolations}
    return " and ".join(word for word in used if used[word]) or "plain"
