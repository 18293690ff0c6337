"""Timetable filtering (the thesis' §1.3.2), explained point by point (Schutt et al. 2011).

If, at a time `t` in `[est_i, ect_i)`, the other tasks' compulsory parts leave less than `c_i`,
then `est_i ≥ t + 1`. The capacity is at least the profile's peak.

A call costs O(n) to see what moved. Then only the tasks that moved, or under which the profile
rose, are held against it.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Propagator
    from fzn_solver.engine.records import ENDLESS, NONE, SWEEP, EventAddress
    from fzn_solver.engine.relation import Relation
    from fzn_solver.globals.cumulative.orders import relate_orders
    from fzn_solver.globals.cumulative.profile import Profile
    from fzn_solver.globals.cumulative.records import BACK, FRONT, ObstacleAddress, Task
    from fzn_solver.globals.cumulative.shapes import prune_shapes
    from fzn_solver.globals.cumulative.tasks import Tasks
    from fzn_solver.native import i32, i64, u8, vector

OBSTACLE_CELLS = cython.declare(i64, 6)  # the fields of an Obstacle
JUMP_BITS = cython.declare(i64, 3)  # a step that would take over 2³ jumps is crossed at once


class Timetable(Propagator):
    def __init__(self, tasks: Tasks) -> None:
        Propagator.__init__(self, tasks.engine, SWEEP)
        self.tasks: Tasks = tasks
        self.profile: Profile = Profile()
        self.reflection: Profile = Profile()
        self.reflected: bool = True  # whether `reflection` is up to date
        # What the profile was built from. Comparing with it covers backtracking too.
        self.known: vector[Task]
        self.known.resize(tasks.size, Task(0, 0, 0, 0))
        self.capacity: i64 = ENDLESS
        self.unchecked: vector[u8]  # the ends at which the known task may not fit the profile
        self.unchecked.resize(tasks.size, FRONT | BACK)
        tasks.subscribe(self)

    def propagate(self) -> bool:
        tasks, profile = self.tasks, self.profile
        tasks.refresh()
        task, known, unchecked = tasks.task.data(), self.known.data(), self.unchecked.data()
        for i in range(tasks.size):
            now, before = task + i, known + i
            if (
                (now.est ^ before.est)
                | (now.lct ^ before.lct)
                | (now.p ^ before.p)
                | (now.c ^ before.c)
            ):
                profile.replace(before, now)
                if (now.p ^ before.p) | (now.c ^ before.c) or before.lct - before.est == before.p:
                    unchecked[i] = FRONT | BACK
                unchecked[i] |= (FRONT if now.est != before.est else 0) | (
                    BACK if now.lct != before.lct else 0
                )
                known[i] = task[i]
        if not profile.changes.empty():
            self.reflected = False
            self.engine.ticks += 2 * profile.steps.size() + 8 * profile.changes.size()
        profile.apply()
        if tasks.capacity < self.capacity:
            profile.risen_from, profile.risen_to = -ENDLESS, ENDLESS
            profile.risen_height = profile.steps[profile.peak].height
        self.capacity = tasks.capacity
        if not self.sweep():
            self.capacity = ENDLESS  # cut short, so the next call must look at all tasks
            return False
        return tasks.plain or prune_shapes(tasks, profile)

    def sweep(self) -> bool:
        """Raise the capacity to the peak, and push the tasks that may no longer fit."""
        engine, tasks, profile = self.engine, self.tasks, self.profile
        peak = profile.steps[profile.peak]
        if peak.height > engine.lb[tasks.capacity_view]:
            needed = min(peak.height, self.capacity + 1)
            middle = (peak.time + profile.steps[profile.peak + 1].time - 1) >> 1
            tasks.because_covering(middle, middle, needed, NONE, engine.trail.size())
            if not engine.deduce(tasks.capacity_view, needed):
                return False
        known, unchecked = self.known.data(), self.unchecked.data()
        risen_from, risen_to = profile.risen_from, profile.risen_to
        free, newly_free = self.capacity - peak.height, self.capacity - profile.risen_height
        for i in range(tasks.size):
            task = known + i
            if task.c <= free:
                if tasks.plain:
                    break  # and the later tasks need no more
                continue
            moved = unchecked[i]
            if not moved and task.c <= newly_free:
                continue
            unchecked[i] = 0
            ect, lst = task.est + task.p, task.lct - task.p
            if task.est == lst or task.p == 0 or task.c > self.capacity:
                continue
            if (moved & FRONT or (task.est < risen_to and risen_from < ect)) and not self.push(
                tasks, profile, i
            ):
                return False
            if moved & BACK or (lst < risen_to and risen_from < task.lct):
                if not self.reflected:
                    self.reflection.reflect(profile)
                    self.reflected = True
                tasks.mirror.task[i] = Task(-task.lct, -task.est, task.p, task.c)
                if not self.push(tasks.mirror, self.reflection, i):
                    return False
        return True

    def push(self, tasks: Tasks, profile: Profile, i: i32) -> bool:
        """Move a task's start past the points at which it does not fit."""
        task, steps = tasks.task[i], profile.steps.data()
        room = self.capacity - task.c
        lst, own_end = task.lct - task.p, task.est + task.p
        est = task.est
        self.engine.ticks += 12
        while True:
            # The last blocking point under the task gives the longest jump.
            k = profile.step_at(est + task.p - 1)
            while steps[k].height <= room or lst <= steps[k].time < own_end:
                if steps[k].time <= est:
                    return True
                k -= 1
            point = min(steps[k + 1].time, est + task.p) - 1
            est = point + 1
            if (steps[k + 1].time - est) >> JUMP_BITS > task.p:
                est = steps[k + 1].time
            self.unchecked[i] |= BACK if tasks.mirrored else FRONT
            value = est + tasks.shift(task.p)
            if value <= self.engine.lb[tasks.start[i]]:
                continue
            hint: i32 = self.engine.notes.size()
            self.engine.notes.resize(hint + OBSTACLE_CELLS)
            note = cython.cast(ObstacleAddress, self.engine.notes.data() + hint)
            note.task, note.mirrored, note.p, note.c = i, tasks.mirrored, task.p, task.c
            note.point, note.step_start = point, steps[k].time
            if not self.engine.assign(tasks.start[i], value, self.index, hint):
                return False

    def explain(self, view: i32, value: i64, hint: i32, position: i32) -> None:
        engine = self.engine
        note = cython.cast(ObstacleAddress, engine.notes.data() + hint)
        tasks = self.tasks.mirror if note.mirrored else self.tasks
        i, p, c = note.task, note.p, note.c
        # A weaker bound than was deduced lets the point move left, within its step.
        last = max(value - tasks.shift(p) - 1, note.step_start)
        first = min(last, note.point)
        engine.because(view, first + 1 - p + tasks.shift(p))
        tasks.because_shape(i, p, c)
        capacity = -engine.lb_before(tasks.capacity_view ^ 1, position)
        engine.because(tasks.capacity_view ^ 1, -capacity)
        tasks.because_covering(first, last, capacity - c + 1, i, position)

    def relate(self, relation: Relation, event: EventAddress, position: i32) -> None:
        relate_orders(self.tasks, relation, event[0].view, event[0].value, position)

    def reads_trusted(self, position: i32) -> bool:
        engine, tasks = self.engine, self.tasks
        trusted: bool = is_trusted(tasks, tasks.capacity_view, position)
        for i in range(tasks.size):
            trusted = (
                trusted
                and is_trusted(tasks, tasks.start[i], position)
                and is_trusted(tasks, tasks.duration[i], position)
                and is_trusted(tasks, tasks.demand[i], position)
                and is_trusted(tasks, engine.meaning[tasks.present[i]].view, position)
            )
        return trusted


def is_trusted(tasks: Tasks, view: i32, position: i32) -> bool:
    engine = tasks.engine
    return (
        engine.lb_before(view, position) <= engine.trusted[view]
        and engine.lb_before(view ^ 1, position) <= engine.trusted[view ^ 1]
    )
