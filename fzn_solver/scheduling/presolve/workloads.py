"""The work that the chosen modes put on the resources must fit before the makespan.

Each resource gives a linear row over the modes, and so does each budget. A linear program finds the
mix of rows that bounds the makespan best. Any mix is valid, so rounding can only weaken it.
"""

from __future__ import annotations

from math import inf

import cython

from fzn_solver.builtins.linear import int_lin_le
from fzn_solver.globals.derived import both
from fzn_solver.scheduling.presolve.highs import new_program, optimise

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import ENDLESS, NONE, TRUE, Bound
    from fzn_solver.engine.trust import is_trusted
    from fzn_solver.native import Integer, i32, i64
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.presolve.project import is_in_force
    from fzn_solver.scheduling.records import FARTHEST
    from fzn_solver.scheduling.recovery.probe import Probe
    from fzn_solver.search.portfolio import Strategy
    from fzn_solver.search.tree import Tree

WAIT = 60_000_000  # ticks
URGENT = 1e6  # as a share: it runs as soon as it is ready
MOST_MODES = 20_000
SCALE = 720_720  # of the multipliers
LARGEST_SUM = 1 << 56
TIGHT = 0.8  # how much of the way to the best makespan a row must go, to be worth its cost


class Workload:
    """Σ amounts[mode] over the chosen modes ≤ limit + rate · makespan"""

    def __init__(self, amounts: dict[int, int], limit: int, rate: int) -> None:
        self.amounts: dict[int, int] = amounts
        self.limit: int = limit
        self.rate: int = rate


class WorkloadBound(Strategy):
    """Posts the workloads once, when search has had its chance and has found a solution."""

    def __init__(self, tree: Tree, builder: Builder, picture: Picture, patient: bool) -> None:
        Strategy.__init__(self, tree, "workload", URGENT)
        self.builder: Builder = builder
        self.picture: Picture = picture
        self.due: i64 = self.engine.ticks + WAIT if patient else 0

    def ready(self) -> bool:
        return self.engine.ticks >= self.due and not self.tree.incumbent.values.empty()

    def step(self) -> None:
        self.due = ENDLESS
        if is_trusted(self.engine):
            best = self.tree.incumbent.value_of(self.picture.finish)
            Workloads(self.builder, self.picture).post(best)
            self.tree.return_to_root(self.name)


class Workloads:
    """No bound may be artificial: the modes were found within the bounds as they are."""

    def __init__(self, builder: Builder, picture: Picture) -> None:
        self.builder: Builder = builder
        self.picture: Picture = picture
        self.literals: dict[int, int] = {}  # by mode
        self.rows: list[Workload] = []
        self.tasks: list[int] = [t for t in range(picture.size) if picture.exhaustive[t]]
        if picture.modes.size() <= MOST_MODES:
            self.add_resources()
            self.add_budgets()

    def modes_of(self, task: i32) -> range:
        return range(self.picture.first_mode[task], self.picture.first_mode[task + 1])

    def add_resources(self) -> None:
        picture = self.picture
        users: list[dict[int, int]] = [{} for _ in picture.resources]
        for task in self.tasks:
            for mode in self.modes_of(task):
                for use in picture.uses[mode]:
                    if picture.rests[mode] > -ENDLESS:
                        users[use.resource][mode] = int(use.demand) * picture.modes[mode].duration
        for r, amounts in enumerate(users):
            capacity = int(picture.capacity[r])
            if amounts and capacity < FARTHEST and is_in_force(self.builder, picture.resources[r]):
                head = picture.origin + min([picture.modes[mode].release for mode in amounts])
                rest = min([picture.rests[mode] for mode in amounts])
                # The resource may stay idle, so the two must fit in any makespan.
                idle = min(head + rest, self.builder.lower(picture.finish))
                self.rows.append(Workload(amounts, -capacity * idle, capacity))

    def add_budgets(self) -> None:
        picture, count = self.picture, self.picture.budgets.size()
        for budget in range(count):
            modes = [mode for task in self.tasks for mode in self.modes_of(task)]
            amounts = {mode: picture.spending[mode * count + budget] for mode in modes}
            self.rows.append(Workload(amounts, picture.budgets[budget], 0))

    def post(self, best: int) -> None:
        """Add the best mix, and the resources that it draws on, if `best` is near its bound."""
        multipliers = self.solve() if any([row.rate for row in self.rows]) else []
        mix = Workload({}, 0, 0)
        for row, multiplier in zip(self.rows, multipliers, strict=False):
            for mode, amount in row.amounts.items():
                mix.amounts[mode] = mix.amounts.get(mode, 0) + multiplier * amount
            mix.limit += multiplier * row.limit
            mix.rate += multiplier * row.rate
        if mix.rate == 0:
            return
        least = sum([min([mix.amounts.get(m, 0) for m in self.modes_of(t)]) for t in self.tasks])
        bound, origin = -((mix.limit - least) // mix.rate), int(self.picture.origin)
        self.builder.restrict(self.picture.finish, bound, ENDLESS)
        if bound - origin < TIGHT * (best - origin) or not self.find_literals():
            return
        self.post_row(mix)
        for row, multiplier in zip(self.rows, multipliers, strict=True):
            if multiplier > 0 and row.rate > 0:
                self.post_row(row)

    def solve(self) -> list[int]:
        """The multipliers, from the duals of: least makespan, with tasks split over their modes."""
        program, count = new_program(), self.picture.modes.size()
        if program is None:
            return []
        program.addVars(count, [0.0] * count, [inf] * count)
        program.addCol(1.0, -inf, inf, 0, [], [])
        origin = int(self.picture.origin)
        for row in self.rows:
            columns, values = [*row.amounts, count], [*row.amounts.values(), -row.rate]
            limit = float(row.limit + row.rate * origin)
            program.addRow(-inf, limit, len(columns), columns, [float(v) for v in values])
        for task in self.tasks:
            modes = list(self.modes_of(task))
            program.addRow(1.0, 1.0, len(modes), modes, [1.0] * len(modes))
        optimise(program)
        self.builder.engine.ticks += 2000 * count
        duals = [max(0.0, -dual) for dual in program.getSolution().row_dual[: len(self.rows)]]
        most = max(duals, default=0.0)
        return [round(SCALE * dual / most) for dual in duals] if 0.0 < most < 1e30 else []

    def find_literals(self) -> bool:
        """Give each mode a literal. False if the root has turned out to fail."""
        picture, builder = self.picture, self.builder
        if not builder.engine.propagate():
            return False
        probe = Probe(builder.engine)
        signs = {m: self.sign_of(probe, m) for task in self.tasks for m in self.modes_of(task)}
        probe.close()
        mode: i32
        for mode, literal in signs.items():
            if literal == NONE:
                literal = TRUE
                for choice in picture.choices[mode]:
                    literal = both(builder, literal, builder.at_least(choice.view, choice.value))
            self.literals[mode] = literal
        return True

    def sign_of(self, probe: Probe, mode: i32) -> i32:
        """A presence that holds exactly if the mode does, or NONE."""
        engine, picture = self.builder.engine, self.picture
        for row in picture.rows[picture.modes[mode].task]:
            for use in picture.uses[mode]:
                is_open: bool = use.resource == row.resource and engine.truth[row.present] == 0
                if is_open and self.are_equivalent(probe, engine.meaning[row.present], mode):
                    return row.present
        return NONE

    def are_equivalent(self, probe: Probe, bound: Bound, mode: i32) -> bool:
        engine = self.builder.engine
        holds: bool = probe.assume(bound, False)
        for choice in self.picture.choices[mode]:
            holds = holds and engine.lb[choice.view] >= choice.value
        engine.backtrack(0)
        for choice in self.picture.choices[mode]:
            holds = holds and probe.assume(choice, False)
        holds = holds and engine.lb[bound.view] >= bound.value
        engine.backtrack(0)
        return holds

    def post_row(self, row: Workload) -> None:
        """A task's amount is its least, plus a step for each larger one that it reaches."""
        builder, finish = self.builder, self.picture.finish
        farthest = max(abs(builder.lower(finish)), abs(builder.upper(finish)))
        if sum(row.amounts.values()) + abs(row.limit) + row.rate * farthest > LARGEST_SUM:
            return
        weights, views, limit = [-row.rate], [finish], row.limit
        for task in self.tasks:
            ranked = [(row.amounts.get(m, 0), self.literals[m]) for m in self.modes_of(task)]
            ranked.sort()
            amounts, literals = [amount for amount, _ in ranked], [chosen for _, chosen in ranked]
            limit -= amounts[0]
            for k in range(1, len(amounts)):
                if amounts[k] > amounts[k - 1]:
                    weights.append(amounts[k] - amounts[k - 1])
                    views.append(builder.as_integer(self.any_from(literals, k)))
        int_lin_le(builder, weights, views, limit, TRUE, False)

    def any_from(self, literals: list[Integer], first: i32) -> i32:
        """A literal for: the task's mode is one of those from `first` on."""
        if first == 1:
            return literals[0] ^ 1
        if first == len(literals) - 1:
            return literals[first]
        builder, literal = self.builder, self.builder.boolean()
        for k in range(len(literals)):
            builder.add_binary(literals[k] ^ 1, literal ^ (k < first))
        builder.add_clause([literal, *literals[:first]])
        builder.add_clause([literal ^ 1, *literals[first:]])
        return literal
