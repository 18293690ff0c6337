"""Puts the picture together: tasks, then the goal, then modes, machines, arcs and budgets."""

from __future__ import annotations

import cython

from fzn_solver.globals.cumulative.resource import Resource

if not cython.compiled:
    from fzn_solver.builtins.inequality import Inequality
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS, NONE
    from fzn_solver.loading.terms import Terms
    from fzn_solver.native import f64, i32, magnitude, vector
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.records import FARTHEST, Reach, Row, Step
    from fzn_solver.scheduling.recovery.budgets import add_budgets, add_costs, mark_dominated
    from fzn_solver.scheduling.recovery.goal import Goal
    from fzn_solver.scheduling.recovery.lags import Lags
    from fzn_solver.scheduling.recovery.machines import Cliques, add_setups, guess_durations
    from fzn_solver.scheduling.recovery.modes import Modes
    from fzn_solver.scheduling.recovery.network import (
        add_arcs,
        add_dues,
        add_finish,
        add_gaps,
        add_least_lags,
        add_rests,
        sort_tasks,
    )
    from fzn_solver.scheduling.recovery.pairs import Pairs
    from fzn_solver.scheduling.recovery.probe import Probe
    from fzn_solver.scheduling.recovery.redundancy import drop_implied_uses
    from fzn_solver.scheduling.recovery.rows.constraints import Constraints
    from fzn_solver.scheduling.recovery.separations import Separations

MOST_TASKS = 500_000
FEW_DURATIONS = 8  # a variable with no more values, added to a time, is taken for a duration


def recover(terms: Terms, objective: i32) -> Picture | None:
    """The picture at the root's fixpoint, or None if the model has no schedule worth the name."""
    recovery = Recovery(terms, objective)
    found = recovery.find_tasks() and recovery.find_the_rest()
    recovery.probe.close()
    return recovery.picture if found else None


def written_resources(terms: Terms) -> list[Resource]:
    """Those that are written as sums. A model with no likely sums never loads their reader."""
    constraints = Constraints(terms)
    if constraints.candidates.size() < 2:
        return []
    from fzn_solver.scheduling.recovery.capacities import find_capacities

    # A count of the variables that have some value looks like a resource too, but is none.
    return [
        resource
        for resource in find_capacities(constraints)
        if any([terms.builder.upper(duration) > 1 for duration in resource.durations])
    ]


class Recovery:
    def __init__(self, terms: Terms, objective: i32) -> None:
        self.builder: Builder = terms.builder
        self.engine: Engine = terms.builder.engine
        self.objective: i32 = objective
        self.picture: Picture = Picture()
        stated = [r for r in self.builder.resources if isinstance(r, Resource)]
        self.picture.resources = stated + written_resources(terms)
        self.picture.first_clique = len(self.picture.resources)
        self.picture.stated = len(stated)
        durations = [view for r in self.picture.resources for view in r.durations]
        self.lags: Lags = Lags(self.builder, durations)
        self.probe: Probe = Probe(self.engine)
        self.modes: Modes = Modes(self.picture, self.lags, self.probe)
        self.pairs: Pairs = Pairs(terms, self.lags, self.probe)
        self.fixed_tasks: dict[tuple[int, int], int] = {}

    # Tasks

    def find_tasks(self) -> bool:
        picture, lags = self.picture, self.lags
        for resource in picture.resources:
            self.add_resource(resource)
        for start in self.pairs.find_starts():
            self.task_at(start, NONE)
        if not 2 <= picture.size <= MOST_TASKS:
            return False
        for start, views in self.pairs.find_shapes().items():
            if lags.task_of[start] != NONE:
                for view in views:
                    self.modes.shapes[lags.task_of[start]].push_back(view)
        self.add_lag_durations()
        picture.origin = ENDLESS
        for view in picture.start:
            if magnitude(self.engine.lb[view]) > FARTHEST:
                return False
            picture.origin = min(picture.origin, self.engine.lb[view])
        return True

    def add_resource(self, resource: Resource) -> None:
        builder, picture = self.builder, self.picture
        members: vector[i32] = vector[i32]()
        for k, start in enumerate(resource.starts):
            row = Row(resource.present[k], resource.durations[k], resource.demands[k], 0)
            row.resource = picture.capacity.size()
            members.push_back(NONE)
            used: bool = builder.upper(row.duration) > 0 and builder.upper(row.demand) > 0
            if used and builder.truth(row.present) >= 0:
                members[k] = self.task_at(start, row.duration)
                picture.rows[members[k]].push_back(row)
        picture.members.push_back(members)
        picture.capacity.push_back(min(builder.upper(resource.capacity), FARTHEST))

    def task_at(self, start: i32, duration: i32) -> i32:
        """A start that varies is one task. Fixed starts are mere numbers, which tasks may share."""
        picture = self.picture
        fixed: bool = self.engine.lb[start] == -self.engine.lb[start ^ 1]
        task: i32 = self.lags.task_of[start]
        if fixed:
            task = self.fixed_tasks.setdefault((start, duration), picture.size)
        elif task == NONE:
            task = self.lags.task_of[start] = picture.size
            self.probe.is_start[start >> 1] = True
        if task == picture.size:
            picture.size += 1
            picture.start.push_back(start)
            picture.fixed.push_back(fixed)
            picture.rows.resize(picture.size)
            self.modes.shapes.resize(picture.size)
        return task

    def add_lag_durations(self) -> None:
        """A duration may be in a precedence and on no resource. So may its whole task."""
        lags, engine = self.lags, self.engine
        for view in range(0, lags.steps.size(), 2):
            for step in lags.steps[view]:
                duration = lags.rest[step.first].view
                if engine.truth[step.guard] <= 0 or duration & 1:
                    continue
                if step.end > step.first + 1:
                    self.add_flags(step)
                    continue
                if lags.is_duration[duration >> 1] or step.head & 1:
                    continue
                if 1 < engine.domains.size(duration) <= FEW_DURATIONS:
                    lags.is_duration[duration >> 1] = True
                    task = self.task_at(view, duration)
                    self.modes.shapes[task].push_back(duration)

    def add_flags(self, step: Step) -> None:
        """MiniZinc writes a duration that is a sum over flags into the precedence itself."""
        task = self.lags.task_of[step.tail]
        for k in range(step.first, step.end if task != NONE else 0):
            view = self.lags.rest[k].view
            if view & 1 == 0 and self.engine.domains.size(view) == 2:
                self.modes.shapes[task].push_back(view)

    # The goal, and what hangs on the modes

    def find_the_rest(self) -> bool:
        picture, modes, pairs = self.picture, self.modes, self.pairs
        goal = self.find_goal()
        if not self.find_modes(goal):
            return False
        add_least_lags(picture, modes.findings)
        separations = Separations(pairs, modes)
        if not separations.find() and not picture.resources:
            return False  # some of the pairs, and nothing else, are no use to a heuristic
        guess_durations(picture, separations.found, modes.findings)
        Cliques(self.builder, modes).add_machines(separations.found)
        picture.successors.resize(picture.size)
        picture.gaps.resize(picture.size)
        for task in range(picture.size):
            add_arcs(picture, task, modes.findings[task])
            add_gaps(self.engine, picture, task)
        sort_tasks(picture)
        drop_implied_uses(picture)
        add_setups(picture, separations.found)
        add_finish(picture, modes.findings)
        add_rests(picture, modes.findings)
        add_costs(picture, modes, goal.prices)
        add_budgets(picture, modes)
        mark_dominated(picture)
        self.complete_goal()
        add_dues(picture)
        return self.is_schedule()

    def find_modes(self, goal: Goal) -> bool:
        """False if a task has none."""
        picture, modes = self.picture, self.modes
        inequality: Inequality
        for inequality in self.lags.sums:
            for term in inequality.terms:
                modes.watched[term.view] = True
        for view in goal.prices:
            modes.watched[view] = True
        picture.first_mode.push_back(0)
        for task in range(picture.size):
            if not modes.explore(task):
                return False
        return True

    def is_schedule(self) -> bool:
        """Without a resource, pairs that are only kept one unit apart are mere `≠`."""
        picture = self.picture
        for mode in picture.modes:
            if picture.first_clique > 0 or (mode.duration > 1 and not picture.capacity.empty()):
                return True
        return False

    def find_goal(self) -> Goal:
        picture, goal = self.picture, Goal(self.lags)
        if self.objective != NONE:
            goal.expand(self.objective, 1.0, -ENDLESS)
            if not goal.milestones:
                goal.find_makespan(self.probe, self.objective, self.last_start())
                picture.guessed = True
        for (view, floor), weight in goal.milestones.items():
            self.modes.milestones_at[view].push_back(picture.weights.size())
            picture.milestones.push_back(view)
            picture.floors.push_back(floor)
            picture.weights.push_back(weight)
        picture.reaches.resize(picture.weights.size())
        picture.regular = picture.weights.empty()  # until the walks have shown otherwise
        return goal

    def last_start(self) -> i32:
        """The start with the latest release, which a long chain of tasks leads to."""
        picture, lb = self.picture, self.engine.lb.data()
        last = picture.start[0]
        for task in range(picture.size):
            view = picture.start[task]
            if not picture.fixed[task] and (lb[view] > lb[last] or lb[last] == -lb[last ^ 1]):
                last = view
        return last

    def complete_goal(self) -> None:
        """If time does not matter, a light makespan still leads towards the deadlines."""
        picture = self.picture
        picture.regular = True
        total: f64 = 0.0
        for milestone in range(picture.weights.size()):
            for reach in picture.reaches[milestone]:
                picture.regular &= reach.sign > 0
            total += 0.0 if picture.reaches[milestone].empty() else picture.weights[milestone]
        picture.timed = total > 0.0
        if not picture.timed:
            total = 1.0 / FARTHEST if self.objective != NONE else 1.0
            picture.leader = picture.weights.size()
            picture.milestones.push_back(NONE)
            picture.floors.push_back(picture.origin)
            picture.weights.push_back(total)
            picture.reaches.resize(picture.leader + 1)
            for task in range(picture.size):
                picture.reaches[picture.leader].push_back(Reach(0, task, 1, True))
        dearest: f64 = 0.0
        for mode in picture.modes:
            dearest = max(dearest, mode.cost)
        picture.priced = dearest > 0.0
        picture.penalty *= total + dearest
