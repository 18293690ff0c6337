"""Finds each task's modes, by trying out the variables that give it its shape.

Whether a model chooses by `alternative`, by an index or by Booleans, fixing a presence, a duration
or a demand makes the engine fix what goes with it. So the modes are the leaves of a small search.
At each leaf, the bounds show the mode's duration, demands, window, lags and costs.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.builtins.inequality import Inequality
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import NONE, Bound
    from fzn_solver.native import i32, i64, u8, vector
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.records import FARTHEST, NO_DEADLINE, Finding, Mode, Use
    from fzn_solver.scheduling.recovery.lags import Lags
    from fzn_solver.scheduling.recovery.probe import Probe

MOST_MODES = 200  # of a task
MOST_BRANCHES = 5000  # likewise; many may lead to no mode
MOST_VALUES = 32  # a variable with more is only tried at its least
MOST_TICKS = 300_000_000  # after these, each task gets just one mode


class Modes:
    def __init__(self, picture: Picture, lags: Lags, probe: Probe) -> None:
        self.picture: Picture = picture
        self.lags: Lags = lags
        self.probe: Probe = probe
        self.engine: Engine = lags.engine
        # To be filled before `explore`. By task: the views, beyond its rows, that its mode decides.
        self.shapes: vector[vector[i32]]
        # By view.
        self.milestones_at: vector[vector[i32]]
        self.milestones_at.resize(self.engine.lb.size())
        self.watched: vector[u8]  # whether it is in a budget or has a price
        self.watched.resize(self.engine.lb.size(), False)

        self.findings: vector[vector[Finding]]  # by task
        self.rises: dict[int, list[tuple[int, int]]] = {}  # by watched view: (mode, rise)
        self.owners: dict[int, int] = {}  # by variable: the task whose mode fixes it
        self.values: dict[int, dict[int, int]] = {}  # by variable, then mode, for this task
        self.summands: dict[int, list[int]] = {}  # by variable: the flags that it is a sum of
        self.flags: vector[i32]  # those behind this task's durations and demands
        self.path: vector[Bound]  # the choices that lead to the present node
        self.task: i32 = 0
        self.branches: i64 = 0
        self.deadline: i64 = self.engine.ticks + MOST_TICKS
        self.find_summands()

    def find_summands(self) -> None:
        """Bounds see little of `duration = Σ length·flag`, until the flags are fixed."""
        lb = self.engine.lb.data()
        inequality: Inequality
        for inequality in self.lags.sums:
            if inequality.terms.size() > MOST_MODES:
                continue
            total: i32 = NONE
            others: i32 = 0
            for term in inequality.terms:
                if term.view & 1 or lb[term.view] != 0 or lb[term.view ^ 1] < -1:
                    total, others = term.view, others + 1
            if others == 1 and total & 1:
                flags = [term.view for term in inequality.terms if term.view != total]
                self.summands.setdefault(total >> 1, flags)

    def list_flags(self) -> None:
        views = [view for view in self.shapes[self.task]]
        for row in self.picture.rows[self.task]:
            views += [row.duration, row.demand]
        self.flags.clear()
        for view in views:
            for flag in self.summands.get(view >> 1, []):
                self.flags.push_back(flag)

    def explore(self, task: i32) -> bool:
        """Add the next task's modes to the picture. False if it has none."""
        picture = self.picture
        self.task, self.branches = task, 0
        self.findings.resize(task + 1)
        picture.exhaustive.push_back(True)
        self.find_lags(NONE)
        if self.summands:
            self.list_flags()
        self.split()
        picture.first_mode.push_back(picture.modes.size())
        count = picture.first_mode[task + 1] - picture.first_mode[task]
        picture.vanishes.push_back(False)
        for mode in range(picture.first_mode[task], picture.first_mode[task + 1]):
            self.free_if_absent(mode)
        self.note_rises(count)
        return count > 0

    def note_rises(self, count: i32) -> None:
        """A watched variable belongs to the first task whose `count` modes each fix it."""
        task = self.task
        for variable, values in self.values.items():
            if len(values) == count > 1 and self.owners.setdefault(variable, task) == task:
                for view in (2 * variable, 2 * variable + 1):
                    sign, least = -1 if view & 1 else 1, self.engine.lb[view]
                    self.rises[view] = [(m, sign * value - least) for m, value in values.items()]
        self.values.clear()

    def free_if_absent(self, mode: i32) -> None:
        """MiniZinc gives an absent start the value 0, which is no time window."""
        picture, shape = self.picture, self.picture.modes.data() + mode
        pinned: bool = shape.release == shape.latest and not picture.fixed[self.task]
        if pinned and picture.uses[mode].empty() and not picture.choices[mode].empty():
            picture.vanishes[self.task] = True
            shape.release, shape.latest = 0, NO_DEADLINE

    def next_choice(self) -> Bound:
        """An open flag or presence, or else the least value of the narrowest open view."""
        engine = self.engine
        best = Bound(0, NONE)
        for flag in self.flags:
            if engine.lb[flag] + engine.lb[flag ^ 1] < 0:
                return Bound(1, flag)
        for row in self.picture.rows[self.task]:
            if engine.truth[row.present] == 0:
                return engine.meaning[row.present]
            if engine.truth[row.present] > 0:
                best = self.narrower(self.narrower(best, row.duration), row.demand)
        for view in self.shapes[self.task]:
            best = self.narrower(best, view)
        return best

    def narrower(self, best: Bound, view: i32) -> Bound:
        engine = self.engine
        if engine.lb[view] == -engine.lb[view ^ 1]:
            return best
        if best.view != NONE and engine.domains.size(best.view) <= engine.domains.size(view):
            return best
        return Bound(-engine.lb[view], view ^ 1)

    def split(self) -> None:
        picture = self.picture
        choice = self.next_choice()
        if choice.view == NONE:
            self.add_mode()
            return
        first = picture.first_mode[self.task]
        self.branch(choice)
        count: i32 = picture.modes.size() - first
        self.branches += 1
        enough: bool = count >= MOST_MODES or self.branches > MOST_BRANCHES
        enough |= count > 0 and self.engine.ticks > self.deadline
        if enough or self.engine.domains.size(choice.view) > MOST_VALUES:
            picture.exhaustive[self.task] = False
        else:
            self.branch(Bound(1 - choice.value, choice.view ^ 1))

    def branch(self, choice: Bound) -> None:
        if self.probe.assume(choice, True):
            self.path.push_back(choice)
            self.split()
            self.path.pop_back()
        self.probe.retract()

    def add_mode(self) -> None:
        engine, picture = self.engine, self.picture
        mode: i32 = picture.modes.size()
        uses: vector[Use] = vector[Use]()
        duration: i64 = 0
        for row in self.picture.rows[self.task]:
            if engine.truth[row.present] <= 0:
                continue
            length, demand = engine.lb[row.duration], engine.lb[row.demand]
            if length == 0 or demand == 0:
                continue
            if 0 < duration != length:
                picture.exhaustive[self.task] = False
            duration = max(duration, length)
            if uses.empty() or uses.back().resource != row.resource:
                uses.push_back(Use(0, row.resource, 0))
            uses[uses.size() - 1].demand += min(demand, FARTHEST + 1)
            if uses.back().demand > picture.capacity[row.resource]:
                # The mode may still be possible where that capacity does not hold.
                is_clipped: bool = picture.capacity[row.resource] == FARTHEST
                if is_clipped or picture.resources[row.resource].until is not None:
                    picture.exhaustive[self.task] = False
                return
        if duration > FARTHEST:
            picture.exhaustive[self.task] = False
            return
        start = picture.start[self.task]
        release = min(engine.lb[start] - picture.origin, 2 * FARTHEST)
        latest = min(-engine.lb[start ^ 1] - picture.origin, NO_DEADLINE)
        picture.modes.push_back(Mode(duration, release, latest, 0.0, self.task))
        picture.uses.push_back(uses)
        picture.choices.push_back(self.path)
        if engine.level == 0:
            return
        self.find_lags(mode)
        for position in range(engine.marks[0].trail, engine.trail.size()):
            view = engine.trail[position].view & ~1
            if (self.watched[view] or self.watched[view ^ 1]) and (
                engine.lb[view] == -engine.lb[view ^ 1]
            ):
                self.values.setdefault(view >> 1, {})[mode] = engine.lb[view]

    def find_lags(self, mode: i32) -> None:
        picture, lb = self.picture, self.engine.lb.data()
        start = picture.start[self.task]
        if not picture.fixed[self.task]:
            self.note_reached(start, 0, mode, 1)
            if not picture.regular:
                self.note_reached(start ^ 1, 0, mode, -1)
        elif mode != NONE and not self.picture.rows[self.task].empty():
            # After a fixed start, the lags leave from the duration.
            duration = self.picture.rows[self.task][0].duration
            self.note_reached(duration, lb[duration] - lb[start], mode, 1)

    def note_reached(self, source: i32, distance: i64, mode: i32, sign: i32) -> None:
        lags, findings = self.lags, cython.address(self.findings[self.task])
        lags.walk(source, distance, self.picture.size, False)
        for view in lags.reached:
            if sign > 0 and view != source and lags.task_of[view] != NONE:
                findings[0].push_back(Finding(lags.distance[view], mode, lags.task_of[view], 1))
            elif view == source or lags.task_of[view & ~1] == NONE:
                for milestone in self.milestones_at[view]:
                    target = self.picture.size + milestone
                    findings[0].push_back(Finding(lags.distance[view], mode, target, sign))
