"""The schedule inside a model, as presolve, the heuristics and the chart all see it.

A *task* is a start time with one or more *modes*. A mode has a duration, a time window, a cost,
demands on resources and amounts of budgets; the mode of an absent task needs no resource.

The objective is the modes' costs plus a weighted sum of *milestones*. A milestone is the greatest
of some tasks' times, or of their negatives: a makespan, a job's tardiness or earliness, or minus
the first start.

The picture may lack parts of the model, so the engine judges every schedule made from it. Only
`resources`, `least`, `tail`, `rests`, `budgets` and the modes of `exhaustive` tasks hold in every
solution, and only they may be used to infer.
"""

from __future__ import annotations

import cython

from fzn_solver.globals.cumulative.resource import Resource
from fzn_solver.globals.disjunctive.limits import MOST_ORDERED_TASKS

if not cython.compiled:
    from fzn_solver.engine.records import NONE, Bound, Range
    from fzn_solver.native import f64, i32, i64, u8, vector
    from fzn_solver.scheduling.records import Arc, Mode, Reach, Row, Use

# A unit of lateness or of overspending costs as much as this much time at every milestone.
PENALTY = 1000.0


class Picture:
    """Times count from `origin`, except in `tail` and `rests`."""

    def __init__(self) -> None:
        self.size: i32 = 0
        self.origin: i64 = 0

        # By resource.
        self.resources: list[Resource] = []
        self.stated: i32 = 0  # how many are global constraints; the others were written by hand
        self.first_clique: i32 = 0  # those from here on are machines that were written as pairs
        self.capacity: vector[i64]
        self.users: vector[i32]  # how many modes use it
        self.setups: vector[vector[i64]]  # by the slots of an earlier and a later mode; or empty
        self.members: vector[vector[i32]]  # the task in each of its rows, or NONE

        # By task.
        self.start: vector[i32]  # the view
        self.fixed: vector[u8]
        self.rows: vector[vector[Row]]  # its parts in the resources, other than cliques
        self.first_mode: vector[i32]  # and one more, for the end
        self.exhaustive: vector[u8]  # whether it always has one of its modes, and needs no less
        self.vanishes: vector[u8]  # whether its start means nothing while it is absent
        self.due: vector[i64]  # its latest start that misses no deadline and raises no milestone
        self.successors: vector[vector[Arc]]  # lags from its end to their starts
        self.least: vector[vector[Arc]]  # lags from its start to their starts
        self.tail: vector[i64]  # `finish` is at least its start plus this; or -ENDLESS
        self.gaps: vector[vector[Range]]  # times at which it may not start, in order
        self.rank: vector[i32]  # its place in `order`
        # Topological, apart from the arcs that close cycles, which are maximal lags. It lacks
        # tasks if the lags contradict each other.
        self.order: vector[i32]
        self.acyclic: bool = False

        # By mode.
        self.modes: vector[Mode]
        self.uses: vector[vector[Use]]
        self.choices: vector[vector[Bound]]  # the bounds that select it
        self.rests: vector[i64]  # `finish` is at least its end plus this; or -ENDLESS
        self.dominated: vector[u8]  # whether another mode is as good in every way
        self.spending: vector[i64]  # by mode, then budget

        # By budget.
        self.budgets: vector[i64]

        # By milestone.
        self.milestones: vector[i32]  # the view
        self.floors: vector[i64]  # the view's value when the milestone is 0, which is its least
        self.weights: vector[f64]
        self.reaches: vector[vector[Reach]]

        self.finish: i32 = NONE  # the view of the heaviest milestone
        self.leader: i32 = NONE  # that milestone, if it is a makespan that outweighs the others
        self.timed: bool = False  # whether any time is known to matter to the objective
        self.guessed: bool = False  # whether that is a guess, as the objective is not understood
        self.priced: bool = False  # whether any mode costs something
        self.regular: bool = True  # whether starting earlier never costs more
        self.span: i64 = 0  # the latest end, if every task starts at its release
        self.last_due: i64 = 0  # no task gains by ending later
        self.penalty: f64 = PENALTY

    def level(self, milestone: i32, start: cython.pointer[i64], mode: cython.pointer[i32]) -> i64:
        """A milestone's value in a schedule."""
        modes = self.modes.data()
        value: i64 = 0
        for reach in self.reaches[milestone]:
            time = start[reach.task] + (modes[mode[reach.task]].duration if reach.from_end else 0)
            value = max(value, reach.sign * time + reach.lag)
        return value

    def cost(self, start: cython.pointer[i64], mode: cython.pointer[i32]) -> f64:
        """An estimate of the objective, up to a constant."""
        total: f64 = 0.0
        for milestone in range(self.weights.size()):
            total += self.weights[milestone] * self.level(milestone, start, mode)
        if self.modes.size() > self.size:
            for task in range(self.size):
                total += self.modes[mode[task]].cost
        return total

    def lateness(self, start: cython.pointer[i64], mode: cython.pointer[i32]) -> i64:
        """By how much the tasks miss their latest starts, in all."""
        modes = self.modes.data()
        total: i64 = 0
        for task in range(self.size):
            total += max(0, start[task] - modes[mode[task]].latest)
        return total

    def allowed_from(self, task: i32, time: i64) -> i64:
        """The first start from `time` on that lies in no gap."""
        for gap in self.gaps[task]:
            if gap.low > time:
                break
            time = max(time, gap.high + 1)
        return time

    def allowed_until(self, task: i32, time: i64) -> i64:
        """The last start up to `time` that lies in no gap."""
        for k in range(self.gaps[task].size() - 1, -1, -1):
            gap = self.gaps[task][k]
            if gap.low <= time <= gap.high:
                time = gap.low - 1
        return time

    def setup(self, resource: i32, earlier: i32, later: i32) -> i64:
        """The time between two modes that follow each other on a resource."""
        if self.setups[resource].empty():
            return 0
        for one in self.uses[earlier]:
            for other in self.uses[later]:
                if one.resource == resource and other.resource == resource:
                    return self.setups[resource][one.slot * self.users[resource] + other.slot]
        return 0

    def clash(self, one: i32, other: i32, on_machine: bool) -> bool:
        """Whether two modes need more than a resource has; if asked, one of capacity 1."""
        for use in self.uses[one]:
            capacity = self.capacity[use.resource]
            for theirs in self.uses[other]:
                too_much: bool = use.demand + theirs.demand > capacity
                if (
                    use.resource == theirs.resource
                    and too_much
                    and (capacity == 1 or not on_machine)
                ):
                    return True
        return False

    def predecessors(self) -> vector[vector[Arc]]:
        """By task: the arcs into it, each with the task that it comes from."""
        arcs: vector[vector[Arc]] = vector[vector[Arc]]()
        arcs.resize(self.size)
        for task in range(self.size):
            for arc in self.successors[task]:
                arcs[arc.task].push_back(Arc(arc.lag, task))
        return arcs

    def is_absent(self, mode: i32) -> bool:
        """Whether a mode leaves its task out, and then has no say in its start."""
        shape = self.modes[mode]
        idle: bool = self.uses[mode].empty() and not self.choices[mode].empty()
        return idle and self.vanishes[shape.task] != 0

    def keep_milestones(
        self, limit: cython.pointer[i64], start: cython.pointer[i64], mode: cython.pointer[i32]
    ) -> None:
        """Lower each task's limit to the latest end that raises no milestone, or not the leader."""
        for milestone in range(self.weights.size()):
            if self.leader != NONE and milestone != self.leader:
                continue
            level = self.level(milestone, start, mode)
            for reach in self.reaches[milestone]:
                if reach.sign > 0:
                    duration = 0 if reach.from_end else self.modes[mode[reach.task]].duration
                    limit[reach.task] = min(limit[reach.task], level - reach.lag + duration)

    def is_sequenced(self) -> bool:
        """Whether every resource is a machine with a literal for each order of two tasks."""
        for r in range(self.capacity.size()):
            if not self.resources[r].is_machine or self.users[r] > MOST_ORDERED_TASKS:
                return False
        return True

    def describe(self) -> dict[str, object]:
        """The picture as plain Python, for tests and debugging."""
        modes: list[list[object]] = [[] for _ in range(self.size)]
        for m in range(self.modes.size()):
            uses = {use.resource: use.demand for use in self.uses[m]}
            modes[self.modes[m].task].append((self.modes[m].duration, uses, self.modes[m].cost))
        arcs, milestones = [], []
        for task in range(self.size):
            arcs += [(task, arc.task, arc.lag) for arc in self.successors[task]]
        for k in range(self.weights.size()):
            reaches = [(reach.task, reach.sign) for reach in self.reaches[k]]
            milestones.append((self.weights[k], sorted(reaches)))
        setups, gaps = [], []
        for r in range(self.setups.size()):
            setups.append([time for time in self.setups[r]])
        for task in range(self.size):
            gaps.append([(gap.low, gap.high) for gap in self.gaps[task]])
        return {
            "modes": modes,
            "arcs": sorted(arcs),
            "capacities": [capacity for capacity in self.capacity],
            "setups": setups,
            "gaps": gaps,
            "budgets": [budget for budget in self.budgets],
            "milestones": milestones,
            "led": self.leader != NONE,
            "acyclic": self.acyclic,
        }
