"""One engine that is asked, again and again, whether some literals can hold together.

They are only assumed, so what it learns from one question helps with the next.
"""

from __future__ import annotations

import cython

from fzn_solver.parser.values import Var

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import FALSE, NONE, TRUE, Bound
    from fzn_solver.loading.terms import Terms
    from fzn_solver.native import i32, i64, vector
    from fzn_solver.reporting.checked import Checked
    from fzn_solver.search.guided import ByActivity
    from fzn_solver.search.records import EXHAUSTED, PAUSED, REFUTED, SOLVED
    from fzn_solver.search.restarts import Restarts
    from fzn_solver.search.tree import Tree

RESTART_SCALE = 100
SOURCE = "explanation"


class Oracle:
    def __init__(self, terms: Terms) -> None:
        self.terms: Terms = terms
        self.engine: Engine = terms.builder.engine
        self.incumbent: Checked = Checked(terms, 0)
        self.incumbent.objective = NONE  # any solution is an answer
        self.tree: Tree = Tree(self.incumbent, [], 0)
        self.tree.remaining.postpone(terms.defined_views())
        self.brancher: ByActivity = ByActivity(self.engine, self.incumbent)
        self.dives: i64 = 0
        self.core: list[int] = []  # the literals that the last refutation needed

    def literal(self, boolean: Var | bool) -> int:
        if isinstance(boolean, Var):
            return self.terms.term[boolean.index]
        return TRUE if boolean else FALSE

    def is_stopped(self) -> bool:
        """Whether a signal or the time limit has ended the questions."""
        return self.tree.finished() and not self.tree.complete

    def settle(self, literal: i32) -> None:
        """Make a literal hold in all questions to come, which shortens the clauses."""
        self.terms.builder.add_clause([literal])

    def ask(self, literals: list[int], conflicts: i64) -> bool | None:
        """Whether they can hold together; None if so many conflicts do not tell."""
        tree = self.tree
        bounds: vector[Bound] = vector[Bound]()
        for literal in literals:
            bounds.push_back(self.engine.meaning[literal])
        restarts = Restarts("luby", RESTART_SCALE)
        limit = tree.failures + conflicts
        outcome: i32 = PAUSED
        while outcome == PAUSED and tree.failures < limit and tree.return_to_root(SOURCE):
            outcome = self.dive(bounds, min(limit, tree.failures + restarts.next()))
        if outcome == SOLVED:
            return True
        if outcome != REFUTED and not tree.complete:
            return None
        self.core = [] if tree.complete else self.blamed(literals)
        return False

    def dive(self, bounds: vector[Bound], conflicts: i64) -> i32:
        tree = self.tree
        # The last solution answered a question much like this one.
        self.dives += 1
        self.brancher.guided = tree.remaining.guided = self.dives % 2 == 0
        tree.assumptions.replace(bounds)
        outcome = tree.explore(self.brancher, conflicts)
        tree.assumptions.clear()
        if outcome == SOLVED:
            self.incumbent.record(SOURCE)
        tree.complete = outcome == EXHAUSTED
        self.engine.backtrack(0)
        return outcome

    def blamed(self, literals: list[int]) -> list[int]:
        """For each bound of the core, the weakest literal that gives it."""
        by_view: dict[int, list[tuple[int, int]]] = {}
        for literal in literals:
            bound = self.engine.meaning[literal]
            by_view.setdefault(bound.view, []).append((bound.value, literal))
        found = set()
        for bound in self.tree.assumptions.core:
            found.add(min([pair for pair in by_view[bound.view] if pair[0] >= bound.value])[1])
        return [literal for literal in literals if literal in found]

    def propagate(self, literals: list[int], views: list[int]) -> list[tuple[int, int]] | None:
        """The bounds that the views get from the literals without search; None on a conflict."""
        engine = self.engine
        consistent: bool = self.tree.return_to_root(SOURCE)
        for literal in literals:
            if consistent and engine.truth[literal] == 0:
                engine.decide(engine.meaning[literal].view, engine.meaning[literal].value)
                consistent = engine.propagate()
            consistent = consistent and engine.truth[literal] > 0
        bounds = [(engine.lb[view], -engine.lb[view ^ 1]) for view in views]
        engine.backtrack(0)
        return bounds if consistent else None
