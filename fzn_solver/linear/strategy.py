"""Search with the linear relaxation at every node, for as much of the time as it earns.

It first solves the root's relaxation, on the firm rows and then on all. The loose rows stay only if
they raise the bound. Rounds of cuts follow, while they raise it too. Then dives take turns: by
pseudo-costs, towards a solution, and by activity.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from math import pow

    from fzn_solver.engine.records import NONE
    from fzn_solver.engine.trust import is_trusted
    from fzn_solver.linear.bounding import Bounding
    from fzn_solver.linear.branching import ByRelaxation
    from fzn_solver.linear.implications import Implications
    from fzn_solver.linear.program import Program
    from fzn_solver.linear.reading import Rows
    from fzn_solver.linear.records import FIRM, OPTIMAL
    from fzn_solver.linear.rounding import Rounding
    from fzn_solver.linear.tableau import Tableau
    from fzn_solver.linear.tours import Tours
    from fzn_solver.native import f64, i32, i64, vector
    from fzn_solver.search.branching import Brancher
    from fzn_solver.search.diving import improve
    from fzn_solver.search.guided import ByActivity
    from fzn_solver.search.portfolio import Strategy
    from fzn_solver.search.restarts import Restarts
    from fzn_solver.search.tree import Tree

# The stages.
WAITING = 0
FIRM_ROWS = 1
ALL_ROWS = 2
CUTTING = 3
SEARCHING = 4
RETIRED = 5
# The kinds of dive, which take turns. The third is by pseudo-costs.
BY_ACTIVITY = 0
DIVING = 1
MODES = 3

FEWEST_IN_GOAL = 8  # terms of a row that stands in for an objective
LEAST_GAIN = 0.01  # of the gap: what the loose rows, or a round of cuts, must close
MOST_MISSES = 2  # rounds of cuts that do not
MOST_ROUNDS = 200
BLIND_ROUNDS = 12  # without a goal, there is no gain to go by
ROUND_TICKS = 1_000_000  # for each kind of cut
RESTART_SCALE = 100
DIVE_CONFLICTS = 30
# Factors on its share.
PREPARING = 0.4
PREPARING_TICKS = 10_000_000  # after so many, that falls
LEAST_WEIGHT = 0.03
FOR_BOUND = 4.0
UNKNOWN_GAIN = 0.6  # stands in for the part of the gap that it closes, while there is no gap
FAR_FROM_PROOF = 0.3  # what is left of FOR_BOUND, while its conflicts are deep
STEEPNESS = 4.0  # the power to which the closed part of the gap is raised
# It starts as if it had had a part in so many of so many conflicts.
PRIOR_USEFUL = 7.0
PRIOR_CONFLICTS = 10.0


class Relaxed(Strategy):
    def __init__(self, tree: Tree, share: float, rows: Rows) -> None:
        Strategy.__init__(self, tree, "relaxation", share)
        self.rows: Rows = rows
        self.stage: i64 = WAITING
        # From the first stage on.
        self.tableau: Tableau
        self.bounding: Bounding
        self.rounding: Rounding
        self.tours: Tours
        self.implications: Implications
        self.brancher: ByRelaxation
        self.by_activity: ByActivity = ByActivity(tree.engine, tree.incumbent)
        self.restarts: Restarts = Restarts("luby", RESTART_SCALE)
        self.first_bound: f64 = 0.0  # of the goal, without the relaxation
        self.bound: f64 = 0.0  # with it
        self.at_root: vector[f64]  # the relaxed solution there
        self.rounds: i64 = 0
        self.misses: i64 = 0
        self.was_cut: bool = False  # in the last round
        self.next_round: i64 = 0  # its ticks, at which search stops for more cuts
        self.dives: i64 = 0
        self.conflicts: i64 = 0

    def ready(self) -> bool:
        return self.stage != RETIRED

    def is_searching(self) -> bool:
        return self.stage == SEARCHING

    def ceiling(self) -> f64:
        """The value of the goal that the bound must pass."""
        tableau = self.tableau
        if tableau.simplex.goal == NONE:
            return 1.0
        return tableau.most() + 1.0

    def weight(self) -> f64:
        """High if its bound has closed most of the gap, and its conflicts lean on it."""
        preparing = PREPARING / max(1.0, self.ticks / (1.0 * PREPARING_TICKS))
        if self.stage != CUTTING and self.stage != SEARCHING:
            return self.share * max(LEAST_WEIGHT, preparing)
        closed = (self.bound - self.first_bound) / max(self.ceiling() - self.first_bound, 1.0)
        is_unsolved: bool = self.tableau.goal_column != NONE and self.tree.incumbent.values.empty()
        if self.tableau.simplex.goal == NONE or is_unsolved:
            closed = UNKNOWN_GAIN
        used = (self.bounding.useful + PRIOR_USEFUL) / (self.conflicts + PRIOR_CONFLICTS)
        earned = FOR_BOUND * pow(max(0.0, min(1.0, closed)), STEEPNESS) * used * used
        earned *= FAR_FROM_PROOF + (1.0 - FAR_FROM_PROOF) * self.nearness()
        lucky = preparing if self.stage == CUTTING else self.luck()
        return self.share * (LEAST_WEIGHT + earned + lucky)

    def step(self) -> None:
        tree = self.tree
        if self.stage == WAITING:
            self.begin()
        if self.stage == RETIRED:
            return
        tree.guest = self.bounding.index
        if self.stage == SEARCHING and self.ticks < self.next_round:
            self.search()
        elif tree.return_to_root(self.name):
            self.prepare()
        tree.guest = NONE

    def begin(self) -> None:
        program, objective = self.rows.program(), self.tree.incumbent.objective
        if program.lines.empty():
            self.stage = RETIRED
            return
        self.tableau = Tableau(program, self.tree.chance)
        if objective == NONE:
            self.choose_goal(program)
        elif program.column_of_view(objective) != NONE:
            self.tableau.aim_at_column(
                program.column_of_view(objective), -1.0 if objective & 1 else 1.0
            )
            self.first_bound = self.engine.lb[objective]
        self.bounding = Bounding(self.tableau)
        self.rounding = Rounding(self.tableau)
        self.tours = Tours(self.tableau)
        self.implications = Implications(self.tree, self.tableau)
        self.brancher = ByRelaxation(self.tableau, self.by_activity)
        self.stage = FIRM_ROWS
        self.rows.terms.builder.reporters.append(self.figures)

    def figures(self) -> dict[str, object]:
        return {
            "simplexIterations": self.tableau.simplex.iterations,
            "relaxationConflicts": self.bounding.conflicts,
        }

    def choose_goal(self, program: Program) -> None:
        """The longest weighted sum that is broken while all its columns are at their least."""
        best: i32 = NONE
        most: i64 = FEWEST_IN_GOAL - 1
        direction: f64 = 1.0
        for index in range(program.lines.size()):
            line = program.lines[index]
            if line.kind != FIRM or line.heaviest == 1 or line.end - line.first <= most:
                continue
            total: i64 = 0
            for k in range(line.first, line.end):
                entry = program.coefficients[k]
                total += entry.weight * program.columns[entry.column].low
            if not line.low <= total <= line.high:
                best, most = index, line.end - line.first
                direction = -1.0 if total < line.low else 1.0
        if best != NONE:
            self.tableau.aim_at_line(best, direction)
            simplex = self.tableau.simplex
            least = simplex.low[simplex.goal] if direction > 0 else -simplex.high[simplex.goal]
            self.first_bound = least / self.tableau.scale.back()

    def has_gained(self) -> bool:
        """Whether the bound closed enough of the gap, which counts as at most its rise so far."""
        bound = self.tableau.objective()
        ceiling = min(self.ceiling(), 2 * bound - self.first_bound + 1)
        return bound - self.bound > LEAST_GAIN * (ceiling - self.bound)

    def prepare(self) -> None:
        """One step at the root, where the relaxation has just had its turn."""
        tableau = self.tableau
        if tableau.status != OPTIMAL or tableau.take_breached():
            self.next_round = 2 * self.ticks
            return
        gained = self.has_gained()
        self.bound, self.at_root = tableau.objective(), tableau.values
        if self.stage == FIRM_ROWS:
            self.stage, tableau.takes_loose = ALL_ROWS, True
            return
        if self.stage == ALL_ROWS:
            self.stage = CUTTING
            tableau.takes_loose = gained or tableau.simplex.goal == NONE
        elif self.stage == SEARCHING and gained:
            self.stage, self.misses = CUTTING, 0
        else:
            self.misses += not (gained or (tableau.simplex.goal == NONE and self.was_cut))
        tableau.drop_idle(1)
        if self.stage == CUTTING and (self.misses >= MOST_MISSES or self.rounds >= MOST_ROUNDS):
            self.stage = SEARCHING
        else:
            self.cut()
        self.next_round = 2 * self.ticks

    def cut(self) -> None:
        self.rounds += 1
        lines = self.tableau.program.lines.size()
        if not is_trusted(self.engine):
            return
        self.tableau.solve(ROUND_TICKS)  # rows may have left
        if self.tableau.status == OPTIMAL:
            self.tours.separate()
            self.rounding.separate(ROUND_TICKS)
            self.tree.guest = NONE
            self.implications.separate(ROUND_TICKS)
        self.was_cut = self.tableau.program.lines.size() > lines and self.rounds < BLIND_ROUNDS

    def search(self) -> None:
        tree = self.tree
        self.dives += 1
        mode = self.dives % MODES
        self.brancher.diving, self.brancher.column = mode == DIVING, NONE
        self.by_activity.guided = tree.remaining.guided = self.dives % 2 == 1
        brancher: Brancher = self.brancher
        if mode == BY_ACTIVITY:
            brancher = self.by_activity
        failures = tree.failures
        improve(self, brancher, DIVE_CONFLICTS if mode == DIVING else self.restarts.next())
        self.conflicts += tree.failures - failures
