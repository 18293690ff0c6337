"""A sum that holds `end − start` gets a bound for it from the precedences between the two.

Bounds alone say nothing about a difference of two wide times. But if a path leads from the start to
the end, adding its constraints to the sum cancels both, and leaves the durations on the way. That
shorter sum is posted too.
"""

from __future__ import annotations

import cython

from fzn_solver.engine.builder import Refused

if not cython.compiled:
    from fzn_solver.builtins.inequality import Inequality
    from fzn_solver.builtins.linear import weighted
    from fzn_solver.builtins.records import Lag
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS, LIMIT, NONE
    from fzn_solver.native import i32, i64, magnitude, vector, wide

LONGEST_LAG = cython.declare(i32, 6)  # the terms of a sum that serves as a precedence
NARROW = cython.declare(i64, 8)  # a term of at most this width is not taken for a time
# The budgets, in steps along paths.
FOR_ONE_TERM = cython.declare(i64, 2_000)
FOR_ALL = cython.declare(i64, 3_000_000)


def are_opposite(one: Inequality, other: Inequality) -> bool:
    """Whether two sums have opposite variables, as far as a checksum shows."""
    checksum: i64 = 0
    for term in one.terms:
        checksum += term.view ^ 1
    for term in other.terms:
        checksum -= term.view
    return checksum == 0 and one.terms.size() == other.terms.size()


class Paths:
    """Longest paths over the unconditional precedences, also those with variable durations."""

    def __init__(self, engine: Engine) -> None:
        self.engine: Engine = engine
        # By view.
        self.lags: vector[vector[Lag]]  # from sums, with it as tail
        self.distance: vector[i64]
        self.arrival: vector[Lag]  # the last step of the path to it
        self.lags.resize(engine.lb.size())
        self.distance.resize(engine.lb.size(), -ENDLESS)
        self.arrival.resize(engine.lb.size())
        self.reached: vector[i32]  # with repeats
        self.budget: i64 = FOR_ALL
        # The propagators that no path may use; see `leave_out`.
        self.own: i32 = NONE
        self.twin: i32 = NONE

    def add_sum(self, inequality: Inequality) -> None:
        """Two unit terms are times, if the others are narrower, or are lengths."""
        lb, terms, size = self.engine.lb.data(), inequality.terms.data(), inequality.terms.size()
        if size > LONGEST_LAG or self.engine.truth[inequality.guard] <= 0:
            return
        for a in range(size):
            for b in range(size):
                fits: bool = a != b and terms[a].weight == 1 and terms[b].weight == 1
                fits = fits and min(terms[a].span, terms[b].span) > NARROW
                offset = -inequality.limit
                for k in range(size):
                    if k != a and k != b:
                        fits = fits and (k > max(a, b) or lb[terms[k].view] >= 0)
                        offset += wide(terms[k].weight) * lb[terms[k].view]
                if fits and magnitude(offset) <= LIMIT:
                    tail, head = terms[a].view, terms[b].view ^ 1
                    self.lags[tail].push_back(Lag(offset, tail, head, inequality.index))

    def leave_out(self, inequality: Inequality) -> None:
        """No path may use the sum, or the other half of its equation: that would give 0 ≤ 0."""
        self.own = self.twin = inequality.index
        for index in range(max(self.own - 1, 0), min(self.own + 2, len(self.engine.propagators))):
            if index != self.own and isinstance(self.engine.propagators[index], Inequality):
                half = cython.cast(Inequality, self.engine.propagators[index])
                if half.limit == -inequality.limit and are_opposite(half, inequality):
                    self.twin = index

    def search(self, source: i32) -> None:
        """Bellman-Ford. Giving up early only leaves paths shorter."""
        triggered = cython.address(self.engine.precedences.triggered)
        for view in self.reached:
            self.distance[view] = -ENDLESS
        self.reached.assign(1, source)
        self.distance[source] = 0
        until = max(self.budget - FOR_ONE_TERM, 0)
        done: i64 = 0
        while done < self.reached.size() and self.budget > until:
            view = self.reached[done]
            done += 1
            self.budget -= 1 + self.lags[view].size()
            for lag in self.lags[view]:
                if lag.propagator != self.own and lag.propagator != self.twin:
                    self.relax(lag, source)
            if view < triggered[0].size():
                self.budget -= triggered[0][view].size() >> 2
                for edge in triggered[0][view]:
                    if edge.tail == view and self.engine.truth[edge.guard] > 0:
                        self.relax(Lag(edge.offset, view, edge.head, NONE), source)

    def relax(self, lag: Lag, source: i32) -> None:
        length = self.distance[lag.tail] + lag.offset
        if lag.head != source and self.distance[lag.head] < length and magnitude(length) <= LIMIT:
            self.distance[lag.head], self.arrival[lag.head] = length, lag
            self.reached.push_back(lag.head)

    def steps(self, source: i32, view: i32) -> vector[Lag]:
        """The path to a view, backwards; empty if it leads into a positive cycle."""
        steps: vector[Lag] = vector[Lag]()
        while view != source:
            if steps.size() > self.reached.size():
                return vector[Lag]()
            steps.push_back(self.arrival[view])
            view = self.arrival[view].tail
        self.budget -= steps.size()
        return steps


def pairings(paths: Paths, inequality: Inequality) -> list[tuple[int, int, list[tuple[int, int]]]]:
    """For each negative term: how many terms it leads to, its place, and theirs, best first."""
    lb, terms, size = paths.engine.lb.data(), inequality.terms.data(), inequality.terms.size()
    found = []
    for k in range(size):
        if not terms[k].view & 1 or terms[k].span <= NARROW or paths.budget <= 0:
            continue
        if paths.own != inequality.index:
            paths.leave_out(inequality)
        paths.search(terms[k].view ^ 1)
        if paths.reached.size() == 1:
            continue
        paths.budget -= size >> 2
        ends = [
            (-paths.distance[terms[other].view], other)
            for other in range(size)
            if paths.distance[terms[other].view] > lb[terms[other].view] + lb[terms[k].view]
        ]
        if ends:
            found.append((len(ends), k, sorted(ends)))
    return sorted(found)


def shorten(builder: Builder, paths: Paths, inequality: Inequality) -> None:
    """Match starts with ends, those with the least choice first, and add the paths to the sum."""
    found = pairings(paths, inequality)
    if not found:
        return
    views = [term.view for term in inequality.terms]
    weights = [term.weight for term in inequality.terms]
    left = weights.copy()
    limit: int = int(inequality.limit)
    for _, start, ends in found:
        paths.search(views[start] ^ 1)
        for _, end in ends:
            times = min(left[start], left[end])
            if times == 0 or paths.distance[views[end]] == -ENDLESS:
                continue
            left[start] -= times
            left[end] -= times
            steps = paths.steps(views[start] ^ 1, views[end])
            for lag in steps:
                if lag.propagator == NONE:
                    views += [lag.tail, lag.head ^ 1]
                    weights += [times, times]
                    limit -= times * lag.offset
                else:
                    step = cython.cast(Inequality, builder.engine.propagators[lag.propagator])
                    views += [term.view for term in step.terms]
                    weights += [times * term.weight for term in step.terms]
                    limit += times * int(step.limit)
    if len(views) > len(left) and max(weights) <= LIMIT and abs(limit) <= LIMIT:
        try:
            weighted(builder, weights, views).compare(limit, inequality.guard, False)
        except Refused:
            return  # too large to represent, and only implied


def bound_spans(builder: Builder) -> None:
    sums = [p for p in builder.engine.propagators if isinstance(p, Inequality)]
    if not sums:
        return
    paths = Paths(builder.engine)
    inequality: Inequality
    for inequality in sums:
        paths.add_sum(inequality)
    # Objectives and their parts tend to come last, and the budget may not last for all.
    for inequality in reversed(sums):
        shorten(builder, paths, inequality)
