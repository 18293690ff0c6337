"""A shop's schedule as a graph of the jobs' arcs and the machines' sequences.

Every operation starts as early as the graph allows (Roy and Sussmann 1964). A topological order is
kept up to date, so after a move only the operations from the change onwards are timed again.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import ENDLESS, NONE, Range
    from fzn_solver.native import Keyed, i32, i64, keyed, sort, vector
    from fzn_solver.scheduling.assignment import Assignment
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.records import Arc
    from fzn_solver.scheduling.shops.records import HORIZON, Operation


class Shop:
    def __init__(self, picture: Picture, assignment: Assignment) -> None:
        self.picture: Picture = picture
        self.assignment: Assignment = assignment
        self.size: i32 = picture.size
        # By task, and one more, which stands for none.
        self.operations: vector[Operation]
        self.end: vector[i32]
        self.end.resize(self.size + 1, 0)
        self.tail: vector[i32]  # the longest path from its start to the makespan
        self.tail.resize(self.size + 1, -HORIZON)
        self.predecessors: vector[vector[Arc]] = picture.predecessors()
        self.marks: vector[i64]  # equal to `stamp` if it shifts in the order with the moved task
        self.marks.resize(self.size + 1, 0)
        # By machine.
        self.sequences: vector[vector[i32]]
        self.sequences.resize(picture.capacity.size())
        self.breaks: vector[vector[Range]]  # the fixed tasks, in order
        self.breaks.resize(picture.capacity.size())

        self.order: vector[i32]  # topological
        self.low: i32 = 0  # the last move changed nothing outside these places of the order
        self.high: i32 = 0
        self.interrupted: bool = False  # whether there are breaks or gaps
        self.stamp: i64 = 0
        self.shifted: vector[i32]
        self.sorting: vector[Keyed]
        self.ticks: i64 = 0
        self.add_breaks()
        self.add_operations()

    def add_breaks(self) -> None:
        picture = self.picture
        for task in range(self.size):
            self.interrupted |= not picture.gaps[task].empty()
            if picture.fixed[task]:
                mode = picture.first_mode[task]
                self.sorting.push_back(keyed(picture.modes[mode].release, mode))
        sort(self.sorting.begin(), self.sorting.end())
        for entry in self.sorting:
            for use in picture.uses[entry.second]:
                end = entry.first + picture.modes[entry.second].duration
                self.breaks[use.resource].push_back(Range(entry.first, end))
                self.interrupted = True

    def add_operations(self) -> None:
        picture, none = self.picture, self.size
        blank = Operation(
            duration=0,
            release=0,
            rest=-HORIZON,
            before=none,
            setup_before=0,
            after=none,
            setup_after=0,
            job_before=none,
            lag_before=0,
            job_after=none,
            lag_after=0,
            machine=NONE,
            index=0,
            slot=0,
            place=0,
            irregular=False,
        )
        self.operations.resize(self.size + 1, blank)
        operations = self.operations.data()
        for task in range(self.size):
            for arc in picture.successors[task]:
                operations[task].job_after, operations[task].lag_after = arc.task, arc.lag
                operations[arc.task].job_before, operations[arc.task].lag_before = task, arc.lag
        for task in range(self.size):
            branching: bool = (
                max(picture.successors[task].size(), self.predecessors[task].size()) > 1
            )
            operations[task].irregular = branching or self.interrupted
        if picture.leader == NONE:
            return
        most: i64 = -ENDLESS
        for reach in picture.reaches[picture.leader]:
            most = max(most, reach.lag)
        for reach in picture.reaches[picture.leader]:
            operations[reach.task].rest = max(reach.lag - most, -HORIZON)

    # Changing the graph

    def machine_of(self, mode: i32) -> i32:
        picture = self.picture
        if picture.uses[mode].empty() or picture.fixed[picture.modes[mode].task]:
            return NONE
        return picture.uses[mode][0].resource

    def setup(self, machine: i32, earlier: i32, later: i32) -> i32:
        """The time between two slots of a machine."""
        if self.picture.setups[machine].empty():
            return 0
        return self.picture.setups[machine][earlier * self.picture.users[machine] + later]

    def link(self, machine: i32, earlier: i32, later: i32) -> None:
        one, other = self.operations.data() + earlier, self.operations.data() + later
        one.after, other.before = later, earlier
        setup: i32 = 0
        if earlier != self.size and later != self.size:
            setup = self.setup(machine, one.slot, other.slot)
        one.setup_after = other.setup_before = setup

    def take_out(self, task: i32) -> None:
        operations = self.operations.data()
        own = operations + task
        if own.machine == NONE:
            return
        sequence = cython.address(self.sequences[own.machine])
        sequence[0].erase(sequence[0].begin() + own.index)
        for k in range(own.index, sequence[0].size()):
            operations[sequence[0][k]].index = k
        self.link(own.machine, own.before, own.after)

    def put_in(self, task: i32, mode: i32, index: i32) -> None:
        operations, none = self.operations.data(), self.size
        own, machine = operations + task, self.machine_of(mode)
        self.assignment.change(task, mode)
        own.machine, own.duration = machine, self.picture.modes[mode].duration
        own.release = self.picture.modes[mode].release
        if machine == NONE:
            own.before = own.after = none
            own.setup_before = own.setup_after = 0
            return
        own.slot = self.picture.uses[mode][0].slot
        sequence = cython.address(self.sequences[machine])
        sequence[0].insert(sequence[0].begin() + index, task)
        count = sequence[0].size()
        for k in range(index, count):
            operations[sequence[0][k]].index = k
        self.link(machine, sequence[0][index - 1] if index > 0 else none, task)
        self.link(machine, task, sequence[0][index + 1] if index + 1 < count else none)
        self.ticks += 10 + (count - index >> 1)

    def move(self, task: i32, mode: i32, index: i32) -> bool:
        """Put a task at an index of its mode's machine, counted without it. False on a cycle.

        The times are left as they were.
        """
        own = self.operations.data() + task
        old_mode, old_index = self.assignment.mode[task], own.index
        self.take_out(task)
        self.put_in(task, mode, index)
        self.low = self.high = own.place
        if own.before != self.size and self.operations[own.before].place > own.place:
            self.high = self.operations[own.before].place
            possible = self.shift_later(task)
        elif own.after != self.size and self.operations[own.after].place < own.place:
            self.low = self.operations[own.after].place
            possible = self.shift_earlier(task)
        else:
            return True
        self.ticks += 3 * (self.high - self.low)
        if not possible:
            self.take_out(task)
            self.put_in(task, old_mode, old_index)
        return possible

    def shift_later(self, task: i32) -> bool:
        """Move the task, and all in `low..high` that must follow it, to the end of that stretch."""
        operations, order, marks = self.operations.data(), self.order.data(), self.marks.data()
        stamp = self.stamp = self.stamp + 1
        marks[task] = stamp
        for k in range(self.low + 1, self.high + 1):
            own = operations + order[k]
            follows: bool = (marks[own.before] == stamp) | (marks[own.job_before] == stamp)
            if own.irregular:
                for arc in self.predecessors[order[k]]:
                    follows |= marks[arc.task] == stamp
            marks[order[k]] = stamp if follows else 0
        if marks[order[self.high]] == stamp:  # a cycle
            return False
        self.gather_marked(self.low, self.high + 1, 1)
        return True

    def shift_earlier(self, task: i32) -> bool:
        operations, order, marks = self.operations.data(), self.order.data(), self.marks.data()
        stamp = self.stamp = self.stamp + 1
        marks[task] = stamp
        for k in range(self.high - 1, self.low - 1, -1):
            own = operations + order[k]
            leads: bool = (marks[own.after] == stamp) | (marks[own.job_after] == stamp)
            if own.irregular:
                for arc in self.picture.successors[order[k]]:
                    leads |= marks[arc.task] == stamp
            marks[order[k]] = stamp if leads else 0
        if marks[order[self.low]] == stamp:
            return False
        self.gather_marked(self.high, self.low - 1, -1)
        return True

    def gather_marked(self, first: i32, end: i32, step: i32) -> None:
        """Going from `first` towards `end`, let the unmarked tasks come first."""
        operations, order, marks = self.operations.data(), self.order.data(), self.marks.data()
        self.shifted.clear()
        free = at = first
        while at != end:
            task = order[at]
            if marks[task] == self.stamp:
                self.shifted.push_back(task)
            else:
                order[free], operations[task].place = task, free
                free += step
            at += step
        for task in self.shifted:
            order[free], operations[task].place = task, free
            free += step

    # Timing

    def job_head(self, task: i32) -> i32:
        """The earliest start that the task's release and arcs allow."""
        own = self.operations.data() + task
        time: i32 = max(own.release, self.end[own.job_before] + own.lag_before)
        if own.irregular:
            for arc in self.predecessors[task]:
                time = max(time, self.end[arc.task] + arc.lag)
        return time

    def job_cause(self, task: i32, head: i32) -> i32:
        """The predecessor that holds a task back until `head`, if any."""
        for arc in self.predecessors[task]:
            if self.end[arc.task] + arc.lag == head:
                return arc.task
        return self.size

    def job_tail(self, task: i32) -> i32:
        own = self.operations.data() + task
        time: i32 = max(own.rest, own.lag_after + self.tail[own.job_after])
        if own.irregular:
            for arc in self.picture.successors[task]:
                time = max(time, arc.lag + self.tail[arc.task])
        return time

    def first_allowed(self, task: i32, time: i64) -> i32:
        """The first start from `time` on that meets no gap and no break."""
        own = self.operations.data() + task
        while True:
            time = allowed = self.picture.allowed_from(task, time)
            if own.machine != NONE:
                for pause in self.breaks[own.machine]:
                    if pause.low >= time + own.duration:
                        break
                    time = max(time, pause.high)
            if time == allowed:
                return time

    def time_heads(self, first: i32) -> None:
        """Compute the ends, from a place in the order onwards."""
        operations, order, end = self.operations.data(), self.order.data(), self.end.data()
        for k in range(first, self.size):
            task = order[k]
            own = operations + task
            time = max(own.release, end[own.job_before] + own.lag_before)
            time = max(time, end[own.before] + own.setup_before)
            if own.irregular:
                time = max(time, self.job_head(task))
                time = self.first_allowed(task, time) if self.interrupted else time
                self.ticks += 4
            end[task] = time + own.duration
        self.ticks += self.size - first

    def time_tails(self, last: i32) -> None:
        operations, order, tail = self.operations.data(), self.order.data(), self.tail.data()
        for k in range(last, -1, -1):
            task = order[k]
            own = operations + task
            time = max(own.rest, own.lag_after + tail[own.job_after])
            time = max(time, own.setup_after + tail[own.after])
            if own.irregular:
                time = max(time, self.job_tail(task))
            tail[task] = time + own.duration
        self.ticks += last

    # Whole schedules

    def sort_by(self, priority: cython.pointer[i64]) -> None:
        """Fill `sorting` with places in the picture's order, by rising priority.

        A task's priority is first raised to its predecessors', so that every arc leads onward.
        """
        picture = self.picture
        self.sorting.clear()
        for k in range(self.size):
            task = picture.order[k]
            for arc in self.predecessors[task]:
                priority[task] = max(priority[task], priority[arc.task])
            self.sorting.push_back(keyed(priority[task], k))
        sort(self.sorting.begin(), self.sorting.end())

    def clear(self) -> None:
        """Empty the machines, for all tasks to be appended again. Charges for that too."""
        for machine in range(self.sequences.size()):
            self.sequences[machine].clear()
        self.order.clear()
        self.ticks += 30 * self.size

    def append(self, task: i32, mode: i32) -> None:
        """Put a task last on its mode's machine, and time it. Its predecessors must be there."""
        own, machine = self.operations.data() + task, self.machine_of(mode)
        own.place = self.order.size()
        self.order.push_back(task)
        self.put_in(task, mode, 0 if machine == NONE else self.sequences[machine].size())
        time = max(self.job_head(task), self.end[own.before] + own.setup_before)
        self.end[task] = self.first_allowed(task, time) + own.duration

    def load(self, priority: cython.pointer[i64]) -> None:
        """Sequence the tasks by rising priority, in the assignment's modes."""
        self.sort_by(priority)
        self.clear()
        for entry in self.sorting:
            task = self.picture.order[entry.second]
            self.append(task, self.assignment.mode[task])

    def read_starts(self, start: cython.pointer[i64]) -> None:
        for task in range(self.size):
            start[task] = self.end[task] - self.operations[task].duration
        self.ticks += self.size
