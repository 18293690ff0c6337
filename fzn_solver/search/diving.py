"""The strategies that search the whole problem, one restart at a time."""

from __future__ import annotations

import cython

if not cython.compiled:
    from math import sqrt

    from fzn_solver.engine.records import ENDLESS, NONE, ZERO, Bound
    from fzn_solver.native import f64, i32, i64
    from fzn_solver.search.annotated import Plan
    from fzn_solver.search.branching import Brancher
    from fzn_solver.search.guided import ByActivity, Deepest
    from fzn_solver.search.portfolio import Strategy
    from fzn_solver.search.records import FAR, PAUSED
    from fzn_solver.search.restarts import Restarts
    from fzn_solver.search.tree import Tree

RESTART_SCALE = 100  # of the annotation's Luby sequence
# Factors on the annotation's share: before any solution, just after it found one, and at least.
AT_FIRST = cython.declare(f64, 3.0)
WHEN_LUCKY = cython.declare(f64, 2.0)
LEAST_ANNOTATED = cython.declare(f64, 0.15)
LEAST_PROBING = cython.declare(f64, 0.2)  # likewise
# Of each round of dives by activity, so many steer towards the best solution.
ROUND = cython.declare(i64, 24)
GUIDED = cython.declare(i64, 16)
# Until there is a solution, dives come in series of so many, and two in three have a target.
SERIES = cython.declare(i64, 12)
ADAPTING = cython.declare(f64, 0.1)  # the weight of the last dive in a strategy's depth
# Factors on the share of activity: at least, and added where a proof is near.
LEAST_ACTIVE = cython.declare(f64, 0.6)
NEAR_PROOF = cython.declare(f64, 2.0)
# An annotation's conflicts are shallow by nature. Below this depth, it is a good way to a proof.
PROVING_DEPTH = cython.declare(f64, 9.0)
WHEN_PROVING = cython.declare(f64, 2.5)  # added for each unit below; half that after a solution
PROBE_CONFLICTS = cython.declare(i64, 200)
# In a huge model, one dive could take the whole time limit. It gets this, or half the work so far.
LONG_DIVE = cython.declare(i64, 5_000_000)


def deadline_of(strategy: Strategy) -> i64:
    """The ticks at which a dive that starts now must pause."""
    return strategy.engine.ticks + max(LONG_DIVE, strategy.ticks >> 1)


def dive(strategy: Strategy, brancher: Brancher, assumption: Bound, conflicts: i64) -> i32:
    """`Tree.run` under an assumption. It also measures the depth of the strategy's conflicts."""
    tree = strategy.tree
    tree.assumption = assumption
    if tree.incumbent.objective != NONE and not tree.incumbent.values.empty():
        tree.deadline = deadline_of(strategy)
    outcome = tree.run(brancher, conflicts, strategy.name)
    if outcome == PAUSED:
        # The level counts idle decisions too, and the glue leaves out useful ones.
        depth: f64 = sqrt(1.0 * tree.analysis.glue * tree.analysis.level)
        strategy.depth += (depth - strategy.depth) * ADAPTING
    tree.assumption, tree.deadline = Bound(0, ZERO), ENDLESS
    return outcome


def improve(strategy: Strategy, brancher: Brancher, conflicts: i64) -> None:
    """A dive for a solution that is better by the strategy's stride."""
    before = strategy.tree.incumbent.best
    dive(strategy, brancher, strategy.aim(), conflicts)
    strategy.adjust_stride(before, strategy.tree.incumbent.best)


class Annotated(Strategy):
    """The model's own search. It gets more time while it is the one that finds solutions."""

    def __init__(self, tree: Tree, share: float, plan: Plan, adaptive: bool) -> None:
        Strategy.__init__(self, tree, "annotation", share)
        self.plan: Plan = plan
        self.adaptive: bool = adaptive  # whether its share follows the nearness of a proof
        self.restarts: Restarts = Restarts("luby", RESTART_SCALE)

    def weight(self) -> f64:
        proving: f64 = WHEN_PROVING * max(0.0, PROVING_DEPTH - self.depth) * self.adaptive
        if self.tree.incumbent.values.empty():
            return self.share * (AT_FIRST + proving)
        return self.share * (max(LEAST_ANNOTATED, WHEN_LUCKY * self.luck()) + 0.5 * proving)

    def step(self) -> None:
        self.tree.remaining.guided = False
        improve(self, self.plan.current(self.tree), self.restarts.next())


class Active(Strategy):
    """Branches on activity. Most dives steer towards the best solution, the others by phase.

    With `orders`, it decides no bound on a time: the orders and presences settle a shop.
    """

    def __init__(
        self,
        tree: Tree,
        share: float,
        restart_scale: int,
        orders: bool = False,
        adaptive: bool = False,
    ) -> None:
        Strategy.__init__(self, tree, "activity", share)
        self.brancher: ByActivity = ByActivity(tree.engine, tree.incumbent)
        self.brancher.booleans_only = orders
        self.restarts: Restarts = Restarts("luby", restart_scale)
        self.deepest: Deepest = Deepest(tree.engine, tree.incumbent)
        self.deepest.booleans_only = orders
        self.dives: i64 = 0
        self.adaptive: bool = adaptive  # whether its share follows the nearness of a proof

    def weight(self) -> f64:
        if not self.adaptive:
            return self.share
        if self.tree.incumbent.values.empty():
            return self.share * (1.0 + self.nearness())
        return self.share * (max(LEAST_ACTIVE, self.luck()) + NEAR_PROOF * self.nearness())

    def step(self) -> None:
        self.dives += 1
        self.brancher.guided = self.tree.remaining.guided = self.dives % ROUND < GUIDED
        self.tree.incumbent.take_cube()
        brancher: ByActivity = self.brancher
        if self.tree.incumbent.values.empty() and self.dives // SERIES % 3:
            if self.dives % SERIES == 0:
                self.deepest.start_afresh(self.tree.chance.below(3))
            brancher = self.deepest
        improve(self, brancher, self.restarts.next())
        self.tree.incumbent.leave_cube()


class Probing(Strategy):
    """Raises the lower bound, by refuting objective values just above it."""

    def __init__(self, tree: Tree, share: float) -> None:
        Strategy.__init__(self, tree, "probing", share)
        self.brancher: ByActivity = ByActivity(tree.engine, tree.incumbent)
        self.brancher.guided = False
        self.conflicts: i64 = PROBE_CONFLICTS

    def ready(self) -> bool:
        incumbent = self.tree.incumbent
        return incumbent.best < ENDLESS and incumbent.bound > -FAR

    def weight(self) -> f64:
        return self.share * max(LEAST_PROBING, self.luck())

    def step(self) -> None:
        incumbent = self.tree.incumbent
        least = self.engine.lb[incumbent.objective]
        self.stride = max(1, min(self.stride, (incumbent.best - least) >> 1))
        self.tree.remaining.guided = False
        assumption = Bound(1 - least - self.stride, incumbent.objective ^ 1)
        if dive(self, self.brancher, assumption, self.conflicts) == PAUSED:
            self.stride >>= 1
        else:
            self.stride *= 2
            self.lucky_ticks = self.ticks
