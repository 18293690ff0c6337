"""Search exactly as the model's annotations say, with learning or without."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.interrupt import stop_requested
    from fzn_solver.engine.records import ENDLESS, NONE, ZERO, Bound
    from fzn_solver.native import i32, i64, vector
    from fzn_solver.search.branching import Brancher
    from fzn_solver.search.records import WIDE
    from fzn_solver.search.restarts import Restarts
    from fzn_solver.search.tree import Tree

WHOLE_DIVES = 8  # with `relax_and_reconstruct`, one dive in so many sees the whole problem
RESTART_SCALE = 100  # of its Luby sequence, unless the model names one
MOST_CRAWLS = 16  # small improvements in a row, before larger ones are asked for
CRAWL = 64  # an improvement is small if a wide gap holds so many
LEAP_CONFLICTS = 200  # for a larger one, and an eighth of those so far


class Plan:
    """What the solve item asks for."""

    def __init__(self) -> None:
        self.brancher: Brancher | None = None
        self.first: Brancher | None = None  # with the warm start, until there is a solution
        self.restarts: Restarts | None = None
        self.searched: list[int] = []  # the views that the branchers name
        self.relaxed: list[int] = []  # the views of `relax_and_reconstruct`
        self.percent_kept: i64 = 0

    def current(self, tree: Tree) -> Brancher:
        """The brancher for the next dive."""
        if self.first is not None and tree.incumbent.values.empty():
            return self.first
        return tree.remaining if self.brancher is None else self.brancher


class Leaps:
    """An annotation may improve a wide objective by a unit at a time. Then this asks for more."""

    def __init__(self, tree: Tree) -> None:
        self.tree: Tree = tree
        self.crawls: i64 = 0
        self.stride: i64 = 1  # the improvement to ask for
        # When the dive began.
        self.best: i64 = ENDLESS
        self.gap: i64 = 0

    def before_dive(self) -> i64:
        """Assume a leap, if one is due. Returns the most conflicts that the dive may take."""
        tree, objective = self.tree, self.tree.incumbent.objective
        self.best = tree.incumbent.best
        self.gap = 0 if self.best == ENDLESS else self.best - tree.engine.lb[objective]
        self.stride = min(self.stride, self.gap >> 1)
        if self.crawls < MOST_CRAWLS or self.stride <= 1:
            return ENDLESS
        tree.assumption = Bound(self.stride - self.best, objective ^ 1)
        return LEAP_CONFLICTS + (tree.failures >> 3)

    def after_dive(self) -> None:
        self.tree.assumption = Bound(0, ZERO)
        step: i64 = self.best - self.tree.incumbent.best if self.best < ENDLESS else 0
        self.stride = 2 * step if step > 0 else self.stride >> 1
        if self.crawls < MOST_CRAWLS and step > 0:
            self.crawls = self.crawls + 1 if self.gap > WIDE and step <= self.gap // CRAWL else 0


def keep_some(tree: Tree, views: vector[i32], percent: i64) -> None:
    """Open a scope in which a random share of the views keep their best values."""
    engine = tree.engine
    engine.open_scope()
    for view in views:
        value = tree.incumbent.value_of(view)
        if tree.chance.below(100) < percent and engine.lb[view] <= value <= -engine.lb[view ^ 1]:
            engine.impose(view, value)
            engine.impose(view ^ 1, -value)


def follow(tree: Tree, plan: Plan, until: i64 = ENDLESS) -> None:
    """Search with learning. Stops at the root, once the engine's ticks pass `until`."""
    relaxed: vector[i32] = vector[i32]()
    if tree.incumbent.objective != NONE:
        for view in plan.relaxed:
            relaxed.push_back(view)
    usual = Restarts("none") if relaxed.empty() else Restarts("luby", RESTART_SCALE)
    restarts: Restarts = plan.restarts or usual
    tree.return_to_root("propagation")
    tree.faithful, tree.deadline = True, until
    leaps = Leaps(tree)
    dives: i64 = 0
    while not tree.finished() and tree.engine.ticks <= until:
        dives += 1
        # Some dives see the whole problem, so that optimality can still be proved.
        if not relaxed.empty() and not tree.incumbent.values.empty() and dives % WHOLE_DIVES != 0:
            keep_some(tree, relaxed, plan.percent_kept)
        conflicts = min(restarts.next(), leaps.before_dive())
        tree.run(plan.current(tree), conflicts, "annotation")
        leaps.after_dive()
    tree.faithful, tree.deadline = False, ENDLESS


def depth_first(tree: Tree, plan: Plan) -> None:
    """Branch and bound without learning: on failure, take the last decision's opposite."""
    engine, incumbent = tree.engine, tree.incumbent
    if not tree.return_to_root("propagation"):
        return
    engine.explaining = False
    for view in range(engine.lb.size()):  # without reasons, any artificial bound may be used
        engine.rely_on_root(view, engine.lb[view])
    seen: set[tuple[int, ...]] = set()
    consistent: bool = True
    while not tree.finished():
        if consistent and tree.propagate():
            if stop_requested or tree.branch(plan.current(tree)):
                continue
            shown = tuple([engine.lb[view] for view in tree.enumeration.shown])
            if shown not in seen:
                incumbent.record("depth first")
            if tree.finished():
                return
            if incumbent.objective == NONE:
                seen.add(shown)
                engine.backtrack(tree.enumeration.depth())  # all below shows the same
        if engine.level == 0:
            tree.complete = True
            return
        decision = engine.trail[engine.marks.back().trail]
        engine.backtrack(engine.level - 1)
        consistent = engine.impose(decision.view ^ 1, 1 - decision.value)
        if consistent and incumbent.objective != NONE:
            consistent = engine.impose(incumbent.objective ^ 1, 1 - incumbent.best)
