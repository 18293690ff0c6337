"""The graph of time lags: the engine's precedences, and sums such as `start + duration ≤ next`."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.builtins.inequality import Inequality
    from fzn_solver.builtins.records import Term
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS, NONE, saturated
    from fzn_solver.native import ceil_div, i32, i64, i128, magnitude, u8, vector, wide
    from fzn_solver.scheduling.records import FARTHEST, Step

MOST_TERMS = 66  # a duration may be a sum over machines
EFFORT = 20_000_000  # edges for all walks together
LEAST_EFFORT = 500  # and for each, beyond its first view


class Lags:
    def __init__(self, builder: Builder, durations: list[int]) -> None:
        self.builder: Builder = builder
        self.engine: Engine = builder.engine
        views = self.engine.lb.size()
        self.steps: vector[vector[Step]]  # by tail, in both directions of time
        self.steps.resize(views)
        self.rest: vector[Term]
        self.sums: list[Inequality] = []  # those that always hold and are no lags
        self.is_duration: vector[u8]  # by variable
        self.is_duration.resize(views >> 1, False)
        for view in durations:
            self.is_duration[view >> 1] = True
        for propagator in self.engine.propagators:
            if isinstance(propagator, Inequality):
                self.read(propagator)

        self.task_of: vector[i32]  # by view: the task that it is the start of, or NONE
        self.task_of.resize(views, NONE)
        # The result of `walk`.
        self.distance: vector[i64]
        self.distance.resize(views, -ENDLESS)
        self.reached: vector[i32]

    def width(self, term: Term) -> i128:
        return wide(term.weight) * (-self.engine.lb[term.view ^ 1] - self.engine.lb[term.view])

    def read(self, inequality: Inequality) -> None:
        state = self.engine.truth[inequality.guard]
        if state >= 0 and not self.add_steps(inequality) and state > 0:
            self.sums.append(inequality)

    def add_steps(self, inequality: Inequality) -> bool:
        """A lag has two wide terms of one weight. Any others are durations, or narrow."""
        terms, size = inequality.terms.data(), inequality.terms.size()
        if not 3 <= size <= MOST_TERMS or magnitude(inequality.limit) > FARTHEST:
            return False
        one: i32 = NONE
        other: i32 = NONE
        spare: i128 = 0
        for k in range(size):
            if self.is_duration[terms[k].view >> 1]:
                continue
            spare += self.width(terms[k])
            if one == NONE or self.width(terms[k]) > self.width(terms[one]):
                one, other = k, one
            elif other == NONE or self.width(terms[k]) > self.width(terms[other]):
                other = k
        if other == NONE or terms[one].weight != terms[other].weight:
            return False
        spare -= self.width(terms[one]) + self.width(terms[other])
        if 2 * spare > self.width(terms[other]):
            return False
        first: i32 = self.rest.size()
        for k in range(size):
            if k != one and k != other:
                self.rest.push_back(terms[k])
        limit: i64 = inequality.limit
        for _ in range(2):
            tail, head = terms[one].view, terms[other].view ^ 1
            step = Step(limit, terms[one].weight, tail, head, inequality.guard, first, 0)
            step.end = self.rest.size()
            self.steps[tail].push_back(step)
            one, other = other, one
        return True

    def length(self, step: Step) -> i64:
        """The step's lag under the present bounds."""
        total: i128 = -step.limit
        for k in range(step.first, step.end):
            total += wide(self.rest[k].weight) * self.engine.lb[self.rest[k].view]
        return saturated(ceil_div(total, step.weight))

    def is_trusted(self, literal: i32, first: i32, end: i32) -> bool:
        """Whether a guard and a run of `rest` owe nothing to an artificial bound, at the root."""
        engine = self.engine
        if not engine.artificial or engine.level > 0:
            return True
        for k in range(first, end):
            if engine.trusted[self.rest[k].view] < engine.lb[self.rest[k].view]:
                return False
        return engine.meaning[literal].value <= engine.trusted[engine.meaning[literal].view]

    def walk(self, source: i32, distance: i64, walks: i64, through_tasks: bool) -> None:
        """Find the longest paths from a view, as far as the next tasks' starts or through them.

        The views in between are ends, milestones and tasks that use no resource. The effort is
        shared among so many `walks`: giving up early only loses lags.
        """
        engine = self.engine
        edges, truth = cython.address(engine.precedences.triggered), engine.truth.data()
        for view in self.reached:
            self.distance[view] = -ENDLESS
        self.distance[source] = distance
        self.reached.assign(1, source)
        done: i64 = 0
        effort = LEAST_EFFORT + EFFORT // walks
        while done < self.reached.size() and effort > 0:
            view = self.reached[done]
            done += 1
            if view != source and self.task_of[view & ~1] != NONE and not through_tasks:
                continue
            for step in self.steps[view]:
                if truth[step.guard] > 0 and self.is_trusted(step.guard, step.first, step.end):
                    self.reach(step.head, self.distance[view] + self.length(step))
            effort -= self.steps[view].size()
            if view < edges[0].size():
                for edge in edges[0][view]:
                    if edge.tail == view and truth[edge.guard] > 0:
                        effort -= 1
                        if self.is_trusted(edge.guard, 0, 0):
                            self.reach(edge.head, self.distance[view] + edge.offset)

    def reach(self, view: i32, distance: i64) -> None:
        if view == self.reached[0] or magnitude(distance) > 2 * FARTHEST:
            return
        if self.distance[view] < distance:
            self.distance[view] = distance
            self.reached.push_back(view)
