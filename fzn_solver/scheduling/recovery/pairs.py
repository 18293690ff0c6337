"""Finds the pairs of tasks that a model keeps apart by hand: `a + p ≤ b ∨ b + q ≤ a`.

Such a pair has a guarded lag in each direction, and one guard holds when the other does not. If
that depends on small variables nearby, they choose the machine, and so belong to the modes.
"""

from __future__ import annotations

import cython

from fzn_solver.loading.structure import constraint_graph

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import NONE, TRUE, ZERO
    from fzn_solver.loading.terms import Terms
    from fzn_solver.native import Integer, i32, i64, magnitude, u8, vector
    from fzn_solver.scheduling.records import FARTHEST, Anchor, Condition, Step
    from fzn_solver.scheduling.recovery.lags import Lags
    from fzn_solver.scheduling.recovery.probe import Probe
    from fzn_solver.search.graph import Graph

MOST_CONDITIONS = 1_000_000
MOST_VALUES = 200  # of a variable that chooses a machine
PATIENCE = 40  # conditions of a start in a row that are near no new variable
MOST_MEMBERS = 8  # of a constraint that says when a pair is kept apart
MOST_NEAR = 24  # variables that are looked at, around one guard
MOST_USES = 3  # of a Boolean that serves only one pair


class Pairs:
    def __init__(self, terms: Terms, lags: Lags, probe: Probe) -> None:
        self.terms: Terms = terms
        self.lags: Lags = lags
        self.probe: Probe = probe
        self.engine: Engine = lags.engine
        self.anchors: vector[Anchor]  # by view
        self.conditions: vector[Condition]
        self.between: dict[tuple[int, int], list[int]] = {}  # conditions, by their two starts

    def find_starts(self) -> list[int]:
        """The starts that have a guarded, positive lag both to and from another."""
        steps = self.guarded_steps()
        if steps.empty() or steps.size() > MOST_CONDITIONS:
            return []
        self.find_anchors()
        positive = set()
        for step in steps:
            tail, head = self.anchors[step.tail], self.anchors[step.head]
            if tail.start == head.start or head.duration != ZERO:
                continue
            condition = Condition(
                step, tail.offset - head.offset, tail.duration, tail.valid, head.valid
            )
            self.between.setdefault((tail.start, head.start), []).append(self.conditions.size())
            self.conditions.push_back(condition)
            if self.may_be_positive(condition):
                positive.add((tail.start, head.start))
        return sorted({first for first, second in positive if (second, first) in positive})

    def guarded_steps(self) -> vector[Step]:
        """Those between positive views, other than the orderings of a global constraint."""
        engine = self.engine
        steps: vector[Step] = vector[Step]()
        skipped: vector[u8] = vector[u8]()
        skipped.resize(engine.truth.size(), False)
        for literal in self.terms.builder.shared("orderings").values():
            skipped[literal] = True
        for edge in engine.precedences.edges:
            is_open: bool = engine.truth[edge.guard] == 0 and not skipped[edge.guard]
            if is_open and (edge.tail | edge.head) & 1 == 0 and magnitude(edge.offset) < FARTHEST:
                steps.push_back(Step(-edge.offset, 1, edge.tail, edge.head, edge.guard, 0, 0))
        for view in range(0, self.lags.steps.size(), 2):
            for step in self.lags.steps[view]:
                if engine.truth[step.guard] == 0 and step.head & 1 == 0:
                    steps.push_back(step)
        return steps

    def find_anchors(self) -> None:
        """Tie ends, and the starts of optional copies, to the starts that they follow."""
        lags, builder = self.lags, self.terms.builder
        for view in range(lags.steps.size()):
            self.anchors.push_back(Anchor(0, view, ZERO, TRUE))
        for (copy, present), start in builder.shared("copies").items():
            self.tie(copy, Anchor(0, start, ZERO, present))
        for x, y, offset in builder.links:
            if (x | y) & 1:
                x, y, offset = x ^ 1, y ^ 1, -offset
            if offset < 0 or (offset == 0 and lags.task_of[x] != NONE):
                x, y, offset = y, x, -offset
            if (x | y) & 1 == 0 and offset < FARTHEST:
                self.tie(x, Anchor(offset, y, ZERO, TRUE))
        for view in range(0, lags.steps.size(), 2):
            for step in lags.steps[view]:
                if self.is_addition(step):
                    self.tie(step.head, Anchor(-step.limit, view, lags.rest[step.first].view, TRUE))

    def tie(self, view: i32, anchor: Anchor) -> None:
        if self.lags.task_of[view] == NONE:
            self.anchors[view] = anchor

    def is_addition(self, step: Step) -> bool:
        """Whether a step is one half of `head = tail + duration + constant`."""
        rest = self.lags.rest.data()
        if step.guard != TRUE or step.end != step.first + 1 or step.head & 1:
            return False
        term = rest[step.first]
        if term.view & 1 or term.weight != 1 or step.weight != 1:
            return False
        for back in self.lags.steps[step.head]:
            if back.head == step.tail and rest[back.first].view == term.view ^ 1:
                return True
        return False

    def distance(self, condition: Condition) -> i64:
        least = min(self.engine.lb[condition.duration], FARTHEST)
        return condition.offset + least + min(self.lags.length(condition.step), FARTHEST)

    def may_be_positive(self, condition: Condition) -> bool:
        """A duration that is a sum over flags has the least value 0."""
        step = condition.step
        grows: bool = condition.duration != ZERO or step.first < step.end
        for k in range(step.first, step.end):
            grows &= self.lags.rest[k].view & 1 == 0
        return self.distance(condition) + grows > 0

    def find_shapes(self) -> dict[int, list[int]]:
        """By start: the durations in its lags, and the views that say with whom it competes."""
        shapes: dict[int, list[int]] = {}
        pairs = self.two_way()
        index: i32
        for first, second in pairs:
            own = shapes.setdefault(first, [])
            for index in self.between[first, second]:
                condition = self.conditions[index]
                own.append(condition.duration)
                for k in range(condition.step.first, condition.step.end):
                    own.append(self.lags.rest[k].view & ~1)
        for view, starts in self.find_choosers(pairs).items():
            if len(starts) == 1:
                shapes.setdefault(starts.pop(), []).append(view)
        return {start: list(dict.fromkeys(views)) for start, views in shapes.items()}

    def two_way(self) -> list[tuple[Integer, Integer]]:
        """Each task's start, with each start that it has conditions both to and from."""
        return [
            (first, second)
            for first, second in self.between
            if (second, first) in self.between and self.lags.task_of[first] != NONE
        ]

    def find_choosers(self, pairs: list[tuple[Integer, Integer]]) -> dict[int, set[int]]:
        """By view: the starts in every pair whose guards it is near.

        If that is a single start, the view chooses that task's machine.
        """
        near: dict[int, set[int]] = {}
        stale: dict[int, int] = {}  # by start
        graph: Graph | None = None
        index: i32
        for first, second in pairs:
            for index in self.between[first, second]:
                condition = self.conditions[index]
                if stale.get(first, 0) > PATIENCE or not self.may_be_positive(condition):
                    continue
                if not self.is_conditional(index, first, second):
                    continue
                graph = graph or constraint_graph(self.terms)
                stale[first] = stale.get(first, 0) + 1
                for view in self.context(graph, condition.step.guard):
                    starts = near.setdefault(view, {first, second})
                    if starts != {first, second} and len(starts) > 1:
                        starts &= {first, second}
                        stale[first] = 0 if first in starts else stale[first]
                    elif first not in starts and second not in starts:
                        starts.clear()
        return near

    def is_conditional(self, index: i32, first: i32, second: i32) -> bool:
        """Whether a lag can be off without one of the reverse lags holding."""
        engine = self.engine
        conditional: bool = True
        if self.probe.assume(engine.meaning[self.conditions[index].step.guard ^ 1], False):
            for reverse in self.between[second, first]:
                other = self.conditions[reverse]
                if engine.truth[other.step.guard] > 0 and self.is_valid(other):
                    conditional = False
        self.probe.retract()
        return conditional

    def context(self, graph: Graph, guard: i32) -> list[int]:
        """The small variables near a guard, beyond the Booleans that serve only its pair."""
        engine = self.engine
        queue, found = [engine.meaning[guard].view >> 1], []
        switches = self.terms.builder.shared("switches")  # those behind a big M
        while (guard, len(queue) - 1) in switches:
            queue.append(switches[guard, len(queue) - 1] >> 1)
        variable: i32
        for variable in queue:
            if variable + 1 >= graph.first_use.size() or len(queue) > MOST_NEAR:
                continue
            first, end = graph.first_use[variable], graph.first_use[variable + 1]
            if variable != queue[0] and (
                end - first > MOST_USES or engine.only[2 * variable] == NONE
            ):
                if not self.probe.is_start[variable] and (
                    engine.domains.size(2 * variable) <= MOST_VALUES
                ):
                    found.append(2 * variable)
                continue
            for use in range(first, end):
                low, high = graph.first[graph.uses[use]], graph.first[graph.uses[use] + 1]
                for k in range(low, high if high - low <= MOST_MEMBERS else low):
                    if graph.members[k] not in queue:
                        queue.append(graph.members[k])
        return found

    def is_valid(self, condition: Condition) -> bool:
        engine = self.engine
        return engine.truth[condition.tail_valid] > 0 and engine.truth[condition.head_valid] > 0
