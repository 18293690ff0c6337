"""The strategies for linear models, each alone, against brute force."""

import random

import numpy as np

from fzn_solver.linear.agreement import Agreement
from fzn_solver.linear.cores import Cores
from fzn_solver.linear.jumping import Jumping
from fzn_solver.linear.objective import objective_sum
from fzn_solver.linear.reading import Rows
from fzn_solver.linear.strategy import Relaxed
from fzn_solver.loading.structure import constraint_graph, decision_views
from fzn_solver.search.diving import Active
from fzn_solver.search.freeing import Freeing
from fzn_solver.search.lookahead import Lookahead
from fzn_solver.search.portfolio import take_turns
from fzn_solver.walking import Walk
from tests.differential.comparison import check
from tests.differential.models import RandomModel
from tests.differential.proofs import certify, truth
from tests.harness import engine_solutions, prepare, written

MOST_ASSIGNMENTS = 40_000


def relaxation(tree, terms):
    return [Relaxed(tree, 1, Rows(terms))]


def agreement(tree, terms):
    found = relaxation(tree, terms)
    views = decision_views(terms, [], tree.incumbent.objective)
    if tree.incumbent.objective >= 0 and len(views) > 2:
        found.append(Agreement(Freeing(tree, 1e4, views, constraint_graph(terms)), found[0]))
    return found


def walk(tree, terms):
    views = decision_views(terms, [], tree.incumbent.objective)
    if tree.incumbent.objective < 0 or not views:
        return []
    found = Walk(Freeing(tree, 1, views, constraint_graph(terms)), 1e-4, terms)
    found.due = 0
    return [found]


def costly(tree, terms):
    views = decision_views(terms, [], tree.incumbent.objective)
    if tree.incumbent.objective < 0 or not views:
        return []
    found = Freeing(tree, 1e-4, views, constraint_graph(terms))
    found.aim_at(objective_sum(terms).weights)
    return [found]


def cores(tree, terms):
    if tree.incumbent.objective < 0:
        return []
    return [Cores(tree, 1, terms.builder, objective_sum(terms))]


STRATEGIES = {
    "costly": costly,
    "walk": walk,
    "relaxation": relaxation,
    "agreement": agreement,
    "cores": cores,
    "jumping": lambda tree, terms: [Jumping(tree, 1e-3, Rows(terms))],
    "lookahead": lambda tree, terms: [Lookahead(tree, 1)],
}


def solve_by(name, run):
    """With search by activity only as a last resort. Returns the strategy."""
    if not run.tree.return_to_root("test"):
        return None
    strategies = STRATEGIES[name](run.tree, run.incumbent.terms)
    last_resort = Active(run.tree, 1e-5, 100)
    take_turns(run.tree, [*strategies, last_resort])
    return strategies[0] if strategies else None


class RandomProgram:
    """Knapsack, covering and equality rows on a few small variables, and a sum of costs."""

    def __init__(self, seed):
        draw = random.Random(seed)
        self.domains, size = [], 1
        while len(self.domains) < 14:
            low = draw.choice([0, 0, 0, -2, 3])
            high = low + draw.choice([1, 1, 1, 1, 2, 5])
            if (size := size * (high - low + 1)) > MOST_ASSIGNMENTS:
                break
            self.domains.append((low, high))
        grids = np.meshgrid(*[range(low, high + 1) for low, high in self.domains], indexing="ij")
        self.solutions = np.stack([grid.ravel() for grid in grids], axis=1)
        self.rows = []
        for _ in range(draw.randint(2, 9)):
            self.add_row(draw)
        largest = draw.choice([1, 5, 40, 10**6])
        self.costs = [draw.randint(-largest, largest) for _ in self.domains]
        self.values = self.solutions @ np.array(self.costs)

    def add_row(self, draw):
        largest, density = draw.choice([1, 1, 9, 60, 10**5]), draw.choice([0.3, 0.6, 1])
        sign = draw.choice([(1,), (-1,), (1, -1)])
        weights = [
            draw.choice(sign) * draw.randint(1, largest) * (draw.random() < density)
            for _ in self.domains
        ]
        totals = self.solutions @ np.array(weights)
        limit = int(np.sort(totals)[int(len(totals) * draw.uniform(0.2, 0.7))])
        relation = "eq" if largest < 10 and draw.random() < 0.2 else "le"
        self.solutions = self.solutions[totals == limit if relation == "eq" else totals <= limit]
        self.rows.append((relation, weights, limit))

    def text(self, goal="minimize", at_most=None):
        names = [f"x{k}" for k in range(len(self.domains))]
        reach = 10 * sum(map(abs, self.costs))
        lines = [f"var {low}..{high}: x{k};" for k, (low, high) in enumerate(self.domains)]
        lines.append(f"var {-reach}..{reach}: cost :: is_defined_var;")
        rows = [*self.rows, ("eq", self.costs, 0)]
        for k, (relation, weights, limit) in enumerate(rows):
            terms = [[*weights, -1], [*names, "cost"]] if k == len(self.rows) else [weights, names]
            lines.append(f"constraint int_lin_{relation}({','.join(map(written, terms))},{limit});")
        if at_most is not None:
            lines.append(
                f"constraint int_lin_le({written(self.costs)},{written(names)},{at_most});"
            )
        return "\n".join([*lines, "solve satisfy;" if goal == "satisfy" else f"solve {goal} cost;"])


def check_program(name, seed):
    """Returns the strategies, for their counts."""
    program = RandomProgram(seed)
    goal = "maximize" if seed % 3 == 0 else "minimize"
    run = prepare(program.text(goal), "-r", str(seed))
    strategies = [solve_by(name, run)]
    assert run.proved()
    expected = program.values.min() if goal == "minimize" else -program.values.max()
    assert run.incumbent.best == expected
    assert certify(program.text(goal), truth(goal, program.values.tolist()), "-f")
    if name in ("relaxation", "lookahead"):
        # Until the first solution, every reason must hold for all solutions.
        limit = int(np.sort(program.values)[min(seed % 4, len(program.values) - 1)]) - (
            seed % 5 == 0
        )
        run = prepare(program.text(goal if seed % 2 else "satisfy", limit), "-n", "1", audited=True)
        strategies.append(solve_by(name, run))
        assert bool(run.incumbent.found) == (limit >= program.values.min())
        run.tree.audit.verify(engine_solutions(program.text("satisfy", limit)))
    return [strategy for strategy in strategies if strategy is not None]


def check_model(name, seed):
    """Any constraints. Cuts may lean on the solutions found, so the reasons are not audited."""
    model = RandomModel(seed)
    model.flags = [flag for flag in model.flags if flag != "--no-learning"]
    model.bounded_late = False
    return check(model, lambda run: solve_by(name, run))


def compare_sums(seed):
    name = list(STRATEGIES)[seed % len(STRATEGIES)]
    try:
        check_program(name, seed)
        check_model(name, seed)
    except Exception as error:
        error.add_note(f"seed {seed}, {name}")
        raise
    return name
