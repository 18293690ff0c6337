"""Finds a minimal set of the user's constraints that cannot hold together."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable

from fzn_solver.explaining.flattening import Guarded
from fzn_solver.explaining.implied import post_implied
from fzn_solver.explaining.oracle import Oracle
from fzn_solver.explaining.shrinking import Answer, NoCore, Shrinker
from fzn_solver.explaining.steps import Constraint
from fzn_solver.explaining.variant import Variant
from fzn_solver.loading.enforcing import enforced
from fzn_solver.loading.loader import load
from fzn_solver.options import Options
from fzn_solver.parser.values import Var
from fzn_solver.reporting.checked import Checked
from fzn_solver.solving import Run

# A question that outlasts so many conflicts goes to the whole solver, with presolve and heuristics.
# For the first, those are what the user would have had; later ones must repay what is not learnt.
FIRST_PATIENCE = 10_000
PATIENCE = 60_000
GROUP_CONFLICTS = 20_000  # to show that all rounds of a loop can be spared


class Conflict(Shrinker):
    def __init__(self, guarded: Guarded, progress: Callable[[Conflict], None]) -> None:
        self.guarded = guarded
        self.progress = progress
        self.leaned = False  # whether a proof holds only within the range of unbounded integers
        oracle = Oracle(Variant(guarded.model).load([guard for guard, _ in guarded.guards], {}))
        post_implied(oracle.terms.builder)
        self.guards: dict[int, tuple[Var | bool, Constraint]] = {}  # by literal
        for guard, constraint in guarded.guards:
            self.guards.setdefault(oracle.literal(guard), (guard, constraint))
        self.rounds = Counter(constraint.number for _, constraint in self.guards.values())
        super().__init__(oracle, sorted(self.guards, key=self.rank))
        self.first_core = self.doubtful

    def rank(self, literal: int) -> tuple[int, int]:
        """The rounds of long loops come first."""
        number = self.guards[literal][1].number
        return -self.rounds[number], number

    def exists(self) -> bool | None:
        """Whether the constraints are in conflict at all; None if the run is stopped first."""
        answer = super().ask(self.doubtful, FIRST_PATIENCE)
        if answer is NoCore.UNDECIDED:
            answer = self.solve(self.doubtful)
        if isinstance(answer, list):
            self.first_core = answer
            self.progress(self)
            return True
        return False if answer is NoCore.SOLVED else None

    def minimise(self) -> None:
        # The longest loop is often implied, and a few lines say more than many of its rounds would.
        for number, count in self.rounds.most_common(1):
            if count > 1:
                loop = {k for k in self.doubtful if self.guards[k][1].number == number}
                self.try_without(loop, GROUP_CONFLICTS)
        if set(self.first_core) <= set(self.doubtful):
            self.keep_only(self.first_core)
        # Short loops first: they have the resources, which prune better once they are settled.
        self.doubtful = self.doubtful[::-1]
        self.run()

    def ask(self, literals: list[int], conflicts: int) -> Answer:
        self.progress(self)
        return self.solve(literals) if conflicts > PATIENCE else super().ask(literals, conflicts)

    def solve(self, literals: list[int]) -> Answer:
        """As `ask`, but by the whole solver, for as long as that takes."""
        if self.oracle.is_stopped():
            return NoCore.UNDECIDED
        facts = [self.guards[literal][0] for literal in self.needed + literals]
        options = Options()
        options.free = True
        terms = load(enforced(self.guarded.model, facts), options.settings())
        run = Run(Checked(terms, 1), options)
        run.solve()
        if run.incumbent.solutions:
            return NoCore.SOLVED
        if not run.tree.complete:
            return NoCore.UNDECIDED
        self.leaned |= not run.proved()
        return literals

    def discard(self, literal: int) -> None:
        self.oracle.settle(literal ^ 1)

    def on_change(self) -> None:
        self.progress(self)

    def smallest(self) -> list[int]:
        """The smallest set that is known to be in conflict."""
        return min(self.members(), self.first_core, key=len) if self.doubtful else self.needed

    def switches(self) -> list[tuple[Var | bool, Constraint]]:
        """The guards of the smallest set so far, in the order of the model."""
        members = set(self.smallest())
        return [entry for literal, entry in self.guards.items() if literal in members]
