"""Takes the objective apart, by following what bounds it from below.

A sum is replaced by its terms. What is left are *milestones*, which lags push up, and *priced*
views, which may turn out to depend on a task's mode.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.builtins.inequality import Inequality
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS, NONE, TRUE, Bound, saturated
    from fzn_solver.native import ceil_div, f64, i32, i64, i128, magnitude, u8, vector, wide
    from fzn_solver.scheduling.records import FARTHEST, Step
    from fzn_solver.scheduling.recovery.lags import Lags
    from fzn_solver.scheduling.recovery.probe import Probe

DEEPEST = 40
MOST_EXPANSIONS = 1_000_000
MOST_CANDIDATES = 20  # for the makespan behind an objective that is not linear
WALKS = 100  # the search for them gets the effort of one walk in so many


class Goal:
    def __init__(self, lags: Lags) -> None:
        self.lags: Lags = lags
        self.engine: Engine = lags.engine
        self.milestones: dict[tuple[int, int], float] = {}  # the weight of each view and floor
        self.prices: dict[int, float] = {}
        self.sums_above: dict[int, list[Inequality]] = {}  # by view: the sums that push it up
        inequality: Inequality
        for inequality in lags.sums:
            for term in inequality.terms:
                if self.engine.lb[term.view] + 1 < -self.engine.lb[term.view ^ 1]:
                    self.sums_above.setdefault(term.view ^ 1, []).append(inequality)
        self.on_path: vector[u8]  # by variable
        self.on_path.resize(self.engine.ladders.size(), False)
        self.sources: vector[Step]  # the result of `find_sources`
        self.depth: i32 = 0
        self.expansions: i64 = 0

    def expand(self, view: i32, weight: f64, floor: i64) -> None:
        """Add `weight · max(floor, view)` to the objective."""
        lb = self.engine.lb.data()
        self.expansions += 1
        if lb[view] == -lb[view ^ 1] or self.depth > DEEPEST or self.expansions > MOST_EXPANSIONS:
            return
        floor = max(floor, lb[view])
        if self.lags.task_of[view & ~1] != NONE:
            self.add_milestone(view, weight, floor)
            return
        self.depth += 1
        self.on_path[view >> 1] = True
        inequality = self.best_sum(view)
        self.find_sources(view)
        pushed: i64 = -ENDLESS
        for step in self.sources:
            pushed = max(pushed, lb[step.tail] + self.lags.length(step))
        if inequality is not None and self.implied(inequality, view) > pushed:
            self.expand_sum(inequality, view, weight, floor)
        elif self.sources.empty():
            self.prices[view] = self.prices.get(view, 0.0) + weight
        elif self.sources.size() > 1 or self.is_end(self.sources[0], floor > pushed):
            self.add_milestone(view, weight, floor)
        else:
            self.expand_step(self.sources[0], weight, floor)
        self.on_path[view >> 1] = False
        self.depth -= 1

    def add_milestone(self, view: i32, weight: f64, floor: i64) -> None:
        if magnitude(floor) > 2 * FARTHEST:  # an unbounded time, negated
            floor = -2 * FARTHEST
        self.milestones[view, floor] = self.milestones.get((view, floor), 0.0) + weight

    def is_end(self, step: Step, floored: bool) -> bool:
        """Whether a step is better left whole than split into a time and a priced duration."""
        if step.first == step.end:
            return False
        return self.lags.task_of[step.tail & ~1] != NONE or (floored and self.depth > 1)

    def find_sources(self, view: i32) -> None:
        """The lags into a view. They are those out of its negative, reversed."""
        engine = self.engine
        self.sources.clear()
        for step in self.lags.steps[view ^ 1]:
            if engine.truth[step.guard] > 0 and not self.on_path[step.head >> 1]:
                step.tail, step.head = step.head ^ 1, view
                self.sources.push_back(step)
        if view ^ 1 < engine.precedences.triggered.size():
            for edge in engine.precedences.triggered[view ^ 1]:
                holds: bool = edge.tail == view ^ 1 and engine.truth[edge.guard] > 0
                if holds and not self.on_path[edge.head >> 1]:
                    self.sources.push_back(Step(-edge.offset, 1, edge.head ^ 1, view, TRUE, 0, 0))

    def best_sum(self, view: i32) -> Inequality | None:
        """The sum that bounds a view best. The reverse half of an equation bounds it poorly."""
        best = None
        most: i64 = -ENDLESS
        inequality: Inequality
        for inequality in self.sums_above.get(view, []):
            if self.leads_on(inequality, view) and self.implied(inequality, view) > most:
                best, most = inequality, self.implied(inequality, view)
        return best

    def leads_on(self, inequality: Inequality, view: i32) -> bool:
        """False if the sum leads back, or to a multiple of the view that nothing else bounds."""
        other: i32 = NONE
        for term in inequality.terms:
            if term.view != view ^ 1:
                if self.on_path[term.view >> 1]:
                    return False
                other = term.view
        if inequality.terms.size() > 2 or self.lags.task_of[other & ~1] != NONE:
            return True
        self.find_sources(other)
        return not self.sources.empty() or len(self.sums_above.get(other, [])) > 1

    def implied(self, inequality: Inequality, view: i32) -> i64:
        total = -inequality.limit
        own: i64 = 1
        for term in inequality.terms:
            if term.view == view ^ 1:
                own = term.weight
            else:
                total += wide(term.weight) * self.engine.lb[term.view]
        return max(saturated(ceil_div(total, own)), 1 - ENDLESS)

    def expand_sum(self, inequality: Inequality, view: i32, weight: f64, floor: i64) -> None:
        own: i64 = 1
        for term in inequality.terms:
            if term.view == view ^ 1:
                own = term.weight
        for term in inequality.terms:
            if term.view != view ^ 1:
                # Only a single term can take over the floor.
                least: i128 = -ENDLESS
                if inequality.terms.size() == 2 and self.depth > 1:
                    least = ceil_div(wide(floor) * own + inequality.limit, term.weight)
                self.expand(term.view, weight * term.weight / own, saturated(least))

    def expand_step(self, step: Step, weight: f64, floor: i64) -> None:
        passes: bool = step.first == step.end and self.depth > 1
        self.expand(step.tail, weight, floor + step.limit if passes else -ENDLESS)
        for k in range(step.first, step.end):
            term = self.lags.rest[k]
            self.expand(term.view, weight * term.weight / step.weight, -ENDLESS)

    def find_makespan(self, probe: Probe, objective: i32, last: i32) -> None:
        """Look behind a late task's start for a time whose rise makes the objective rise."""
        engine, lags = self.engine, self.lags
        lags.walk(last, 0, WALKS, True)
        count = lags.reached.size()
        for k in range(count - 1, max(-1, count - 1 - MOST_CANDIDATES), -1):
            view = lags.reached[k]
            low, before = engine.lb[view], engine.lb[objective]
            rise = min(-engine.lb[view ^ 1] - low, FARTHEST) * 3 // 4
            possible = probe.assume(Bound(low + rise, view), True)
            gain: f64 = engine.lb[objective] - before
            probe.retract()
            if possible and gain > 0.0:
                self.add_milestone(view, gain / rise, low)
                return
