"""`on_restart`: the model says itself what each dive searches, through variables that we set.

Their values are only assumptions. So what is learnt holds for every later dive, and a proof covers
all that any dive could find.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import CHEAP, CHOSEN, ENDLESS, NONE, Bound
    from fzn_solver.native import i32, i64, vector
    from fzn_solver.search.annotated import Plan
    from fzn_solver.search.branching import Brancher
    from fzn_solver.search.guided import ByActivity
    from fzn_solver.search.records import EXHAUSTED, PAUSED, REFUTED, SOLVED
    from fzn_solver.search.restarts import Restarts
    from fzn_solver.search.tree import Tree

# The values of MiniZinc's STATUS. A dive ends at its first solution, so none is OPT.
START, UNKNOWN, UNSAT, SAT = 1, 2, 3, 4
RESTART_SCALE = 100


class LastValue(Propagator):
    """Deduces nothing, and only notes the value that a view had last."""

    def __init__(self, engine: Engine, view: i32, result: i32) -> None:
        Propagator.__init__(self, engine, CHEAP)
        self.view: i32 = view
        self.result: i32 = result
        self.value: i64 = ENDLESS
        self.subscribe_bounds(view)

    def propagate(self) -> bool:
        if self.engine.lb[self.view] == -self.engine.lb[self.view ^ 1]:
            self.value = self.engine.lb[self.view]
        return True


class Uniform:
    """`result` gets a random value in a range."""

    def __init__(self, low: int, high: int, result: int) -> None:
        self.low = low
        self.high = high
        self.result = result


class SolutionValue:
    """`result` gets the value that a view has in the last solution."""

    def __init__(self, view: int, result: int) -> None:
        self.view = view
        self.result = result


class Hooks:
    """The model's calls, as views and literals."""

    def __init__(self) -> None:
        self.statuses: list[int] = []
        self.last_values: list[LastValue] = []
        self.uniforms: list[Uniform] = []
        self.solutions: list[SolutionValue] = []
        self.markers: list[int] = []  # of completion


def hooks_of(builder: Builder) -> Hooks:
    hooks = builder.settings.setdefault("on_restart", Hooks())
    assert isinstance(hooks, Hooks)
    return hooks


def on_restart_status(builder: Builder, result: int) -> None:
    hooks_of(builder).statuses.append(result)


def on_restart_complete(builder: Builder, marker: int) -> None:
    hooks_of(builder).markers.append(marker)


def on_restart_uniform_int(builder: Builder, low: int, high: int, result: int) -> None:
    builder.restrict(result, low, high)
    hooks_of(builder).uniforms.append(Uniform(builder.lower(result), builder.upper(result), result))


def on_restart_sol_int(builder: Builder, view: int, result: int) -> None:
    hooks_of(builder).solutions.append(SolutionValue(view, result))


def on_restart_sol_bool(builder: Builder, literal: int, result: int) -> None:
    on_restart_sol_int(builder, builder.as_integer(literal), builder.as_integer(result))


def on_restart_last_val_int(builder: Builder, view: int, result: int) -> None:
    hooks_of(builder).last_values.append(LastValue(builder.engine, view, result))


def on_restart_last_val_bool(builder: Builder, literal: int, result: int) -> None:
    on_restart_last_val_int(builder, builder.as_integer(literal), builder.as_integer(result))


class Restarting:
    def __init__(self, tree: Tree, builder: Builder, plan: Plan, shown: list[int]) -> None:
        self.tree: Tree = tree
        self.engine: Engine = tree.engine
        self.builder: Builder = builder
        self.hooks: Hooks = hooks_of(builder)
        self.plan: Plan = plan
        self.shown: list[int] = shown
        self.bounds: vector[Bound]  # that the next dive assumes

    def run(self, free: bool) -> None:
        """In free search, every other dive branches by activity."""
        tree = self.tree
        restarts: Restarts = self.plan.restarts or Restarts("luby", RESTART_SCALE)
        by_activity = ByActivity(self.engine, tree.incumbent)
        status: i64 = START
        before: list[tuple[int, int]] = []
        while tree.return_to_root("on_restart"):
            self.choose_values(status)
            assumed = [(bound.view, bound.value) for bound in self.bounds]
            if status == UNSAT and assumed == before and not self.hooks.uniforms:
                return  # every further dive would fail in the same way
            before = assumed
            is_last = self.is_marked_by_assumptions()
            brancher: Brancher = self.plan.current(tree)
            if self.plan.brancher is None or (free and tree.restarts & 1):
                brancher = by_activity
            tree.assumptions.replace(self.bounds)
            outcome = tree.explore(brancher, tree.failures + restarts.next())
            tree.assumptions.clear()
            tree.restarts += 1
            if outcome == EXHAUSTED:
                tree.complete = True
                return
            status = UNSAT if outcome == REFUTED else UNKNOWN if outcome == PAUSED else SAT
            if outcome == SOLVED:
                is_last = is_last or self.is_marked()
                self.accept()
            if is_last:  # by the model's word, which never proves that there is no solution
                tree.complete = tree.incumbent.solutions > 0
                return

    def choose_values(self, status: i64) -> None:
        """The small choices come first, so that they are made even if the rest then fails."""
        hooks, incumbent = self.hooks, self.tree.incumbent
        self.bounds.clear()
        for view in hooks.statuses:
            self.assume(view, status)
        last: LastValue
        for last in hooks.last_values:
            if last.value != ENDLESS and status != START:
                self.assume(last.result, last.value)
        for uniform in hooks.uniforms:
            count: i64 = uniform.high - uniform.low + 1
            self.assume(uniform.result, uniform.low + self.tree.chance.below(count))
        if not incumbent.values.empty():
            for solution in hooks.solutions:
                self.assume(solution.result, incumbent.value_of(solution.view))

    def assume(self, view: i32, value: i64) -> None:
        self.bounds.push_back(Bound(value, view))
        self.bounds.push_back(Bound(-value, view ^ 1))

    def is_marked(self) -> bool:
        """Whether `complete()` has come to hold, other than by a decision on it alone."""
        engine = self.engine
        for marker in self.hooks.markers:
            if engine.truth[marker] > 0:
                bound = engine.meaning[marker]
                position = engine.position_of(bound.view, bound.value)
                if position == NONE or engine.trail[position].level == 0:
                    return True
                if engine.trail[position].cause != CHOSEN:
                    return True
        return False

    def is_marked_by_assumptions(self) -> bool:
        """As in `status() = UNSAT -> complete()`, which needs no solution."""
        engine = self.engine
        if not self.hooks.markers:
            return False
        is_marked = self.is_marked()
        for bound in self.bounds:
            if is_marked or bound.value > -engine.lb[bound.view ^ 1]:
                break
            if bound.value > engine.lb[bound.view]:
                engine.decide(bound.view, bound.value)
                if not engine.propagate():
                    break
                is_marked = self.is_marked()
        engine.backtrack(0)
        return is_marked

    def accept(self) -> None:
        """An enumeration's own path would override the assumptions, so a clause excludes it."""
        tree, builder = self.tree, self.builder
        tree.solutions += 1
        tree.incumbent.record("on_restart")
        if tree.incumbent.objective == NONE and not tree.finished():
            self.engine.backtrack(0)
            values = [(view, tree.incumbent.value_of(view)) for view in self.shown]
            builder.add_clause(
                [builder.at_most(view, value - 1) for view, value in values]
                + [builder.at_least(view, value + 1) for view, value in values]
            )
