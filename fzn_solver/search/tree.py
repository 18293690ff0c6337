"""The loop that all strategies share: propagate, learn from a conflict, or decide."""

from __future__ import annotations

import cython

if not cython.compiled:
    from typing import Any

    from fzn_solver.engine.analysis import Analysis
    from fzn_solver.engine.audit import Audit
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.forgetting import forget_atoms, forget_clauses
    from fzn_solver.engine.interrupt import stop_requested
    from fzn_solver.engine.records import ENDLESS, NONE, ZERO, Bound
    from fzn_solver.native import i32, i64
    from fzn_solver.search.assumptions import Assumptions
    from fzn_solver.search.branching import Brancher
    from fzn_solver.search.chance import Chance
    from fzn_solver.search.detour import Detour
    from fzn_solver.search.enumeration import Enumeration
    from fzn_solver.search.guided import Remaining
    from fzn_solver.search.incumbent import Incumbent
    from fzn_solver.search.records import EXHAUSTED, PAUSED, REFUTED, SOLVED, STOPPED

LONGEST_JOURNAL = cython.declare(i64, 30_000)  # before the certificate takes it over
# The limit on learnt clauses, which rises each time that some are forgotten.
FIRST_CLAUSES = cython.declare(i64, 2000)
MORE_CLAUSES = cython.declare(i64, 200)
MOST_CLAUSES = cython.declare(i64, 30_000)
MORE_ATOMS = cython.declare(i64, 2000)  # so many new ones, and a quarter, before any are forgotten
# The work between two simplifications of the precedences.
SIMPLIFY_TICKS = cython.declare(i64, 1_000_000)
SIMPLIFY_TICKS_PER_EDGE = cython.declare(i64, 200)


class Tree:
    """A *dive* goes from the root back to the root. `source` names its strategy, for `-v`."""

    def __init__(self, incumbent: Incumbent, shown: list[int], seed: int) -> None:
        self.engine: Engine = incumbent.engine
        self.incumbent: Incumbent = incumbent
        self.analysis: Analysis = Analysis(self.engine)
        self.chance: Chance = Chance(seed)
        self.enumeration: Enumeration = Enumeration(self.engine, shown)
        self.remaining: Remaining = Remaining(self.engine, incumbent, shown)
        self.detour: Detour = Detour(self.engine)
        self.faithful: bool = False  # whether solutions must come in the brancher's order
        self.keeps_ties: bool = False  # whether the root allows the best solution's own value
        self.certificate: Any = None
        self.audit: Audit | None = None
        self.assumption: Bound = Bound(0, ZERO)  # the first decision of every dive
        self.assumptions: Assumptions = Assumptions(self.engine)  # the decisions after that
        self.guest: i32 = NONE  # a propagator that the running strategy wants at each node
        self.deadline: i64 = ENDLESS  # the ticks at which a dive pauses
        self.clause_limit: i64 = FIRST_CLAUSES
        self.atom_limit: i64 = 0
        self.simplify_at: i64 = SIMPLIFY_TICKS
        self.complete: bool = False  # whether the search space is exhausted
        self.solutions: i64 = 0  # found here, not by other workers
        self.nodes: i64 = 0
        self.failures: i64 = 0
        self.restarts: i64 = 0
        self.peak_depth: i64 = 0

    def hand_over(self, incumbent: Incumbent, seed: int) -> None:
        """Carry on in a forked worker, which has an incumbent and a seed of its own."""
        self.incumbent = self.remaining.incumbent = incumbent
        self.chance.state = Chance(seed).draw()

    def finished(self) -> bool:
        return (
            self.complete or stop_requested or 0 < self.incumbent.wanted <= self.incumbent.solutions
        )

    def propagate(self) -> i32:
        """1 at a fixpoint, 0 on a conflict."""
        if self.guest != NONE:
            self.engine.wake(self.guest)
        consistent: bool = self.engine.propagate()
        self.failures += not consistent
        if self.audit is not None:
            self.audit.inspect(not consistent)
        # These two searches may never restart, and yet come back to the root with a better bound.
        if consistent and self.engine.level == 0 and (self.faithful or not self.engine.explaining):
            report_bound(self, "annotation" if self.faithful else "depth first")
        return consistent

    def probe(self, bound: Bound, source: str) -> bool:
        """Decide one bound at the root. If it fails, learn from that and return there: False."""
        self.engine.decide(bound.view, bound.value)
        if self.propagate():
            return True
        self.complete = not self.analysis.learn()
        self.return_to_root(source)
        return False

    def branch(self, brancher: Brancher) -> bool:
        """Make one decision. False if all variables are fixed."""
        if not (self.detour.decide() or brancher.decide() or self.remaining.decide()):
            return False
        self.nodes += 1
        self.peak_depth = max(self.peak_depth, self.engine.level)
        return True

    def explore(self, brancher: Brancher, limit: i64) -> i32:
        """Search on from the current node, at most until `failures` reaches the limit."""
        engine = self.engine
        while True:
            if not self.propagate():
                if not self.analysis.learn():
                    return EXHAUSTED
                self.detour.note_conflict()
                continue
            if stop_requested or (self.faithful and self.finished()):
                return STOPPED
            if engine.clauses.learnts.size() > self.clause_limit and engine.floor == 0:
                self.tidy()
                if engine.journaling:
                    self.certificate.forget()
            if engine.journal.size() > LONGEST_JOURNAL:
                self.certificate.flush()
            if self.failures >= limit or engine.ticks > self.deadline:
                return PAUSED
            if self.detour.wants_remedies() and engine.remedies:
                return PAUSED
            if self.faithful and self.detour.conflicts_left == 0 and self.detour.leave():
                continue
            if not self.enumeration.path.empty():
                if self.enumeration.follow():
                    continue
                if self.enumeration.exhausted:
                    return EXHAUSTED
            if self.keeps_ties and self.admits_tie():
                if self.is_at_best():
                    return EXHAUSTED
                engine.decide(self.incumbent.objective ^ 1, 1 - self.incumbent.best)
            elif engine.lb[self.assumption.view] < self.assumption.value:
                if -engine.lb[self.assumption.view ^ 1] < self.assumption.value:
                    return REFUTED
                engine.decide(self.assumption.view, self.assumption.value)
            elif self.assumptions.are_open():
                if not self.assumptions.decide():
                    return REFUTED
            elif not self.branch(brancher) and not (self.faithful and self.detour.leave()):
                return SOLVED

    def admits_tie(self) -> bool:
        """Only at the floor, as ruling it out is each dive's first decision."""
        return -self.engine.lb[self.incumbent.objective ^ 1] >= self.incumbent.best

    def atoms_in_use(self) -> i64:
        return self.engine.pinned.size() - self.engine.spare_atoms.size()

    def tidy(self) -> None:
        """Forget some learnt clauses, and now and then the atoms that only such clauses held."""
        engine = self.engine
        forget_clauses(engine)
        self.clause_limit = min(self.clause_limit + MORE_CLAUSES, MOST_CLAUSES)
        # Reasons cannot be deleted. If they alone pass the limit, every node would tidy.
        self.clause_limit = max(self.clause_limit, engine.clauses.learnts.size() * 9 // 8)
        if self.atoms_in_use() > self.atom_limit:
            if self.atom_limit > 0:
                forget_atoms(engine)
            self.atom_limit = self.atoms_in_use() * 5 // 4 + MORE_ATOMS

    def return_to_root(self, source: str) -> bool:
        """Leave any scope, demand a better solution, and propagate. False once finished."""
        engine, incumbent = self.engine, self.incumbent
        if engine.floor > 0:
            engine.close_scope()
        engine.backtrack(0)
        self.detour.level = NONE
        if self.detour.wants_remedies() and engine.remedies:
            self.detour.post_remedies()
        incumbent.exchange()
        if incumbent.objective != NONE and incumbent.best < ENDLESS:
            engine.impose(incumbent.objective ^ 1, (not self.keeps_ties) - incumbent.best)
        if not self.propagate() or (self.keeps_ties and self.is_at_best()):
            self.complete = True
            return False
        if engine.ticks > self.simplify_at and not stop_requested:
            engine.precedences.simplify()
            edges = engine.precedences.edges.size()
            self.simplify_at = engine.ticks + SIMPLIFY_TICKS + SIMPLIFY_TICKS_PER_EDGE * edges
        report_bound(self, source)
        return not self.finished()

    def is_at_best(self) -> bool:
        """At the floor: whether nothing is left but ties."""
        view, best = self.incumbent.objective, self.incumbent.best
        if self.engine.lb[view] < best:
            return False
        self.engine.rely_on_root(view, best)
        return True

    def accept(self, source: str) -> None:
        """Record the solution at this node, and rule it out."""
        self.solutions += 1
        self.incumbent.record(source)
        if self.incumbent.objective != NONE:
            self.return_to_root(source)
        elif self.incumbent.wanted != 1:
            self.enumeration.exclude()
            self.complete = self.enumeration.exhausted

    def run(self, brancher: Brancher, conflicts: i64, source: str) -> i32:
        """One dive of bounded effort, from the root or a scope back to the root."""
        limit = self.failures + conflicts
        outcome = self.explore(brancher, limit)
        while outcome == SOLVED:
            self.accept(source)
            if self.incumbent.objective != NONE or self.finished():
                return outcome
            outcome = self.explore(brancher, limit)
        if outcome == EXHAUSTED and self.engine.floor == 0:
            self.complete = True
        elif outcome != STOPPED:
            self.restarts += 1
            self.return_to_root(source)
        return outcome


@cython.cfunc
def report_bound(tree: Tree, source: str) -> None:
    """Tell the incumbent the objective's bound. The engine must be at the root."""
    engine, view = tree.engine, tree.incumbent.objective
    if view != NONE and not engine.leaned:
        # A search without reasons has leaned on every artificial bound from its start.
        doubtful: bool = engine.artificial and engine.explaining
        tree.incumbent.raise_bound(engine.trusted[view] if doubtful else engine.lb[view], source)
