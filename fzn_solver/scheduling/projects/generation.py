"""Serial schedule generation (Kelley 1963), with forward-backward improvement (Li and Willis 1992).

Tasks are placed in the order of a list, each as early as precedences and resources allow. Placing
them again in reversed time, last-ending first, packs them towards the end, and often shortens the
schedule; and so back and forth. On the way, some tasks change their mode (Lova et al. 2009): to end
sooner, or to spend less where they have time to spare.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import NONE
    from fzn_solver.native import f64, i32, i64, u8, vector
    from fzn_solver.scheduling.assignment import Assignment
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.projects.calendar import Calendar, make_calendar
    from fzn_solver.scheduling.projects.direction import Direction
    from fzn_solver.search.chance import Chance

REVISION = 0.5  # the chance, in each pass, that a task looks for a better mode
HARMLESS = 0.5  # the part of `haste` that counts then: the change delays no other task


class Generator:
    """Time `t` of the backward direction is time `mirror − t` of the forward one."""

    def __init__(self, picture: Picture, assignment: Assignment) -> None:
        self.picture: Picture = picture
        self.assignment: Assignment = assignment
        self.chance: Chance = assignment.chance
        self.forward: Direction = Direction(picture, False)
        self.backward: Direction = Direction(picture, True)
        self.mirror: i64 = 0
        self.cost: f64 = 0.0  # of the forward schedule, with the penalty for its faults
        self.faults: f64 = 0.0
        self.strict: bool = False  # whether a schedule that breaks a lag is of no use
        self.calendar: Calendar = make_calendar(picture)
        self.pinned: vector[i32]  # fixed tasks, which go first
        self.fussy: vector[u8]  # by task: whether it has gaps or several modes
        for task in range(picture.size):
            modes = picture.first_mode[task + 1] - picture.first_mode[task]
            fussy: bool = modes > 1 or not picture.gaps[task].empty()
            self.fussy.push_back(fussy)
            if modes == 1:
                self.forward.release[task] = picture.modes[picture.first_mode[task]].release
            if picture.fixed[task]:
                self.pinned.push_back(task)
        # The state of a pass.
        self.earliest: vector[i64]  # by task: its release, or later after a delay
        self.allowance: vector[i64]  # by task: an end that delays no other; empty if not known
        self.haste: f64 = 0.0  # the price of a unit of any task's time
        self.waiting: vector[i32]  # the tasks whose predecessors are being pulled ahead

    # One pass

    def generate(self, direction: Direction) -> None:
        """Schedule the direction's list. A task listed too soon pulls its predecessors ahead."""
        size, end = self.picture.size, direction.end.data()
        arcs, first_arc = direction.arcs.data(), direction.first_arc.data()
        self.begin(direction)
        cyclic: bool = not self.picture.acyclic
        for listed in direction.order:
            task = listed
            while end[listed] == NONE:
                earliest = self.earliest[task]
                missing: i32 = NONE
                for k in range(first_arc[task], first_arc[task + 1]):
                    missing = arcs[k].task if end[arcs[k].task] == NONE else missing
                    earliest = max(earliest, end[arcs[k].task] + arcs[k].lag)
                if missing != NONE:
                    self.waiting.push_back(task)
                    task = missing
                    continue
                self.place(direction, task, earliest)
                if cyclic:
                    self.settle(direction, task)
                if task != listed:
                    task = self.waiting.back()
                    self.waiting.pop_back()
        self.calendar.ticks += 6 * size + direction.arcs.size()

    def begin(self, direction: Direction) -> None:
        self.calendar.clear()
        self.earliest = direction.release
        direction.end.assign(self.picture.size, NONE)
        direction.broken = 0
        for task in self.pinned:
            self.place(direction, task, self.earliest[task])
        for task in self.pinned:
            self.settle(direction, task)

    def place(self, direction: Direction, task: i32, earliest: i64) -> None:
        if self.fussy[task]:
            if self.assignment.options[task].size() > 1:
                self.choose_mode(direction, task, earliest)
            earliest = self.first_allowed(direction, self.assignment.mode[task], earliest)
        mode = self.assignment.mode[task]
        start = direction.start[task] = self.calendar.place(mode, earliest, True)
        direction.end[task] = start + self.calendar.duration[mode]

    def first_allowed(self, direction: Direction, mode: i32, time: i64) -> i64:
        """A time not after the mode's first place, from which on that place is in no gap."""
        picture, shape = self.picture, self.picture.modes[mode]
        if not direction.backwards:
            time = max(time, shape.release)
        while not picture.gaps[shape.task].empty():
            time = found = self.calendar.place(mode, time, False)
            if direction.backwards:
                turn = self.mirror - shape.duration
                time = turn - picture.allowed_until(shape.task, turn - time)
            else:
                time = picture.allowed_from(shape.task, time)
            if time == found:
                break
        return time

    def end_in(self, direction: Direction, mode: i32, earliest: i64) -> i64:
        earliest = self.first_allowed(direction, mode, earliest)
        self.calendar.ticks += 6
        return self.calendar.place(mode, earliest, False) + self.calendar.duration[mode]

    def choose_mode(self, direction: Direction, task: i32, earliest: i64) -> None:
        """Weigh price against time, but end no later than is sure to do no harm."""
        if self.chance.fraction() >= REVISION:
            return
        assignment, own = self.assignment, self.assignment.mode[task]
        price, haste = assignment.price.data(), self.haste * HARMLESS
        limit = self.end_in(direction, own, earliest)
        least = price[own] + haste * limit
        if not self.allowance.empty():
            limit = max(limit, self.allowance[task])
        best = own
        for mode in assignment.options[task]:
            end = earliest + self.calendar.duration[mode]
            if mode != own and end <= limit and price[mode] + haste * end < least:
                end = self.end_in(direction, mode, earliest)
                charge = price[mode] + haste * end
                if end <= limit and charge < least and assignment.ask_for(task, mode):
                    best, least = mode, charge
        self.calendar.ticks += 6 * assignment.options[task].size()
        assignment.change(task, best)

    def settle(self, direction: Direction, task: i32) -> None:
        """Heed the maximal lags of a task just placed."""

    def evaluate(self) -> None:
        picture, start, mode = self.picture, self.forward.start.data(), self.assignment.mode.data()
        self.faults = self.forward.broken + picture.lateness(start, mode) + self.assignment.excess()
        self.cost = picture.cost(start, mode) + picture.penalty * self.faults

    # Back and forth

    def order_by_start(self, direction: Direction) -> None:
        other: Direction = self.forward if direction.backwards else self.backward
        self.calendar.ticks += direction.sort_list(other)

    def anchor(self) -> None:
        """Let no task end so late, going backwards, that a milestone or a deadline suffers."""
        picture, forward, mode = self.picture, self.forward, self.assignment.mode.data()
        limit, end = self.backward.release.data(), forward.end.data()
        self.mirror = 0
        for task in range(picture.size):
            shape = picture.modes.data() + mode[task]
            limit[task] = max(end[task], shape.latest + shape.duration)
            self.mirror = max(self.mirror, end[task])
        picture.keep_milestones(limit, forward.start.data(), mode)
        if not picture.regular:
            self.mirror = max(self.mirror, picture.last_due)
        for task in range(picture.size):
            limit[task] = max(0, self.mirror - limit[task])

    def turn(self, done: Direction, following: Direction) -> None:
        """Schedule the other way, starting with the tasks that end last."""
        last: i64 = 0
        for end in done.end:
            last = max(last, end)
        for task in range(self.picture.size):
            following.start[task] = last - done.end[task]
        if not self.assignment.flexible.empty():
            self.allowance.resize(self.picture.size)
            for task in range(self.picture.size):
                self.allowance[task] = last - done.start[task]
        self.order_by_start(following)
        if following.backwards:
            self.anchor()
        self.generate(following)
        self.allowance.clear()

    def justify(self, backwards: bool, turns: i32) -> None:
        """Schedule one direction's list, then turn while that helps. The result is `forward`."""
        if backwards:
            self.generate(self.backward)
            self.turn(self.backward, self.forward)
        else:
            self.generate(self.forward)
        self.evaluate()
        for _ in range(turns):
            cost = self.cost
            self.turn(self.forward, self.backward)
            self.turn(self.backward, self.forward)
            self.evaluate()
            if self.cost >= cost:
                break
        if not self.picture.regular and turns > 0:
            self.postpone()

    def postpone(self) -> None:
        """Where being early costs, move every task as late as the milestones allow."""
        picture, forward, backward = self.picture, self.forward, self.backward
        modes, fussy = self.assignment.mode.data(), self.fussy
        for task in self.assignment.flexible:
            self.fussy[task] = False  # the forward schedule must stay valid
        self.turn(forward, backward)
        self.fussy = fussy
        for task in range(picture.size):
            start = self.mirror - backward.end[task]
            if (
                start < picture.modes[modes[task]].release
                or picture.allowed_from(task, start) > start
            ):
                return
        if backward.broken == 0:
            for task in range(picture.size):
                forward.start[task] = self.mirror - backward.end[task]
                forward.end[task] = self.mirror - backward.start[task]
            forward.broken = 0
            self.evaluate()
