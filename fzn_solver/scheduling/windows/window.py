"""A small model of a window: its tasks are free, earlier ones stay, and later ones move as one.

The model is made from the picture, so its size does not depend on the project's, or on how that was
written. Its objective is the *shift* of the later tasks, by which the makespan changes.
"""

from __future__ import annotations

import cython

from fzn_solver.builtins.linear import int_lin_le
from fzn_solver.globals.cumulative.constraint import post_resource
from fzn_solver.globals.cumulative.resource import Resource

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS, TRUE, ZERO
    from fzn_solver.native import Keyed, i32, i64, keyed, sort, vector
    from fzn_solver.scheduling.assignment import Assignment
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.windows.packing import Packing
    from fzn_solver.scheduling.windows.records import Option


class Window:
    def __init__(
        self, packing: Packing, assignment: Assignment, first: i32, end: i32, slack: i64
    ) -> None:
        """The tasks at these places of the packing's order are free. The shift is up to `slack`."""
        self.packing: Packing = packing
        self.picture: Picture = packing.picture
        self.assignment: Assignment = assignment
        self.builder: Builder = Builder()
        self.engine: Engine = self.builder.engine
        self.free: vector[i32]
        self.options: vector[vector[Option]]  # by task; none unless it is free
        self.options.resize(self.picture.size)
        # By task: it starts at the view plus the offset.
        self.view: vector[i32]
        self.view.resize(self.picture.size, ZERO)
        self.offset: vector[i64] = packing.start
        # The stretch of time in which the free tasks may run.
        self.low: i64 = ENDLESS
        self.high: i64 = 0
        self.reach: i64 = 1  # the largest gain that is looked for
        self.measure(first, end)
        self.shift: i32 = self.builder.variable(-self.reach, slack)
        for k in range(first, self.picture.size):
            task = packing.order[k].second
            if k < end and not self.picture.fixed[task]:
                self.add_free(task)
            elif not self.picture.fixed[task]:
                self.view[task] = self.shift
                mode, start = self.picture.modes[packing.mode[task]], packing.start[task]
                self.engine.impose(self.shift, mode.release - start)
                self.engine.impose(self.shift ^ 1, start - mode.latest)
        self.add_lags()
        self.add_resources()
        self.add_budgets()
        self.add_orderings()

    def measure(self, first: i32, end: i32) -> None:
        packing = self.packing
        for k in range(first, end):
            task = packing.order[k].second
            self.low = min(self.low, packing.start[task])
            self.reach = max(self.reach, packing.duration(task))
        for k in range(end):
            self.high = max(self.high, packing.end(packing.order[k].second))
        if first > 0:  # the earlier tasks have made room
            self.low = min(self.low, packing.start[packing.order[first - 1].second])
        self.low = max(0, self.low - self.reach) if first > 0 else 0
        self.high += self.reach

    def add_free(self, task: i32) -> None:
        builder, picture, modes = self.builder, self.picture, self.assignment.options[task]
        start = self.view[task] = builder.variable(self.low, self.high + builder.upper(self.shift))
        self.offset[task] = 0
        self.free.push_back(task)
        for mode in modes:
            chosen: i32 = TRUE if modes.size() == 1 else builder.boolean()
            for other in self.options[task]:
                builder.add_binary(chosen ^ 1, other.chosen ^ 1)
            self.options[task].push_back(Option(picture.modes[mode].duration, mode, chosen))
            builder.add_binary(chosen ^ 1, builder.at_least(start, picture.modes[mode].release))
            builder.add_binary(chosen ^ 1, builder.at_most(start, picture.modes[mode].latest))
        builder.add_clause([option.chosen for option in self.options[task]])
        self.follow(task, self.shift, -self.high)

    def follow(self, task: i32, view: i32, lag: i64) -> None:
        """view ≥ the task's end + lag"""
        own, lag = self.view[task], lag + self.offset[task]
        shortest = self.packing.duration(task)
        for option in self.options[task]:
            shortest = min(shortest, option.duration)
        self.precede(own, view, lag + shortest, TRUE)
        for option in self.options[task]:
            if option.duration > shortest:
                self.precede(own, view, lag + option.duration, option.chosen)

    def precede(self, tail: i32, head: i32, lag: i64, guard: i32) -> None:
        if lag - self.engine.lb[tail ^ 1] > self.engine.lb[head]:
            self.builder.add_precedence(tail, head, lag, guard)

    def add_lags(self) -> None:
        picture, packing = self.picture, self.packing
        for task in range(picture.size):
            for arc in picture.successors[task]:
                if self.view[task] != self.view[arc.task]:
                    self.follow(task, self.view[arc.task], arc.lag - self.offset[arc.task])
            self.engine.ticks += 2 * picture.successors[task].size()
        makespan = picture.level(picture.leader, packing.start.data(), packing.mode.data())
        for reach in picture.reaches[picture.leader]:
            task, lag = reach.task, reach.lag - makespan
            if reach.from_end:
                self.follow(task, self.shift, lag)
            else:
                self.precede(self.view[task], self.shift, lag + self.offset[task], TRUE)

    def add_resources(self) -> None:
        builder, picture, packing = self.builder, self.picture, self.packing
        resources = [Resource([], [], [], [], builder.constant(c)) for c in picture.capacity]
        for task in range(picture.size):
            for option in self.options[task]:
                self.add_rows(resources, self.view[task], option)
            if self.options[task].empty() and self.is_near(task):
                option = Option(packing.duration(task), packing.mode[task], TRUE)
                self.add_rows(resources, self.pin(task), option)
        for resource in resources:
            if len(resource.starts) > 1:
                post_resource(builder, resource, "timetable")

    def is_near(self, task: i32) -> bool:
        """Whether a task that is not free could meet one that is, or one of the other block."""
        if self.view[task] == ZERO:
            return self.packing.end(task) > self.low - self.reach
        return self.packing.start[task] < self.high

    def pin(self, task: i32) -> i32:
        """A view of the start of a task that is not free."""
        builder, start = self.builder, self.packing.start[task]
        if self.view[task] == ZERO:
            return builder.constant(start)
        view = builder.variable(start - self.reach, start + builder.upper(self.shift))
        builder.add_precedence(self.shift, view, start, TRUE)
        builder.add_precedence(view, self.shift, -start, TRUE)
        return view

    def add_rows(self, resources: list[Resource], start: i32, option: Option) -> None:
        for use in self.picture.uses[option.mode]:
            resource = resources[use.resource]
            resource.starts.append(start)
            resource.durations.append(self.builder.constant(option.duration))
            resource.demands.append(self.builder.constant(use.demand))
            resource.present.append(option.chosen)

    def add_budgets(self) -> None:
        assignment, spending = self.assignment, self.picture.spending.data()
        for budget in range(assignment.budgets):
            left, views = assignment.left[budget], []
            for task in self.free:
                left += spending[self.packing.mode[task] * assignment.budgets + budget]
                views.append(self.spent_by(task, budget))
            int_lin_le(self.builder, [1] * len(views), views, left, TRUE, False)

    def spent_by(self, task: i32, budget: i32) -> i32:
        """A view of what a free task spends, whose bound rises as modes are ruled out."""
        builder, spending = self.builder, self.picture.spending.data() + budget
        ranked: vector[Keyed] = vector[Keyed]()  # (amount, literal)
        for option in self.options[task]:
            ranked.push_back(keyed(spending[option.mode * self.assignment.budgets], option.chosen))
        sort(ranked.begin(), ranked.end())
        view = builder.variable(ranked[0].first, ranked.back().first)
        for k in range(1, ranked.size()):
            more = builder.at_least(view, ranked[k].first)
            builder.add_binary(ranked[k].second ^ 1, more)
            builder.add_clause([more] + [ranked[cheaper].second for cheaper in range(k)])
        return view

    def add_orderings(self) -> None:
        """A literal for the order of each two free tasks that cannot overlap."""
        for k in range(self.free.size()):
            for j in range(k):
                one, other = self.free[k], self.free[j]
                if self.options[one].size() > 1 or self.options[other].size() > 1:
                    continue
                own, theirs = self.options[one][0], self.options[other][0]
                if self.picture.clash(own.mode, theirs.mode, False):
                    before = self.builder.boolean()
                    self.precede(self.view[one], self.view[other], own.duration, before)
                    self.precede(self.view[other], self.view[one], theirs.duration, before ^ 1)

    def read(self) -> None:
        """Put the engine's solution into the packing."""
        for task in range(self.picture.size):
            self.packing.start[task] = self.engine.lb[self.view[task]] + self.offset[task]
            for option in self.options[task]:
                if self.engine.truth[option.chosen] > 0:
                    self.packing.mode[task] = option.mode
