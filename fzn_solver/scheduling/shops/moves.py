"""The best move on a critical path that is not tabu.

Only a change to a longest path can shorten the schedule. A *block* is a run of that path on one
machine. An operation may go to either end of its block, or from an end into it (Zhang, Li, Guan and
Rao 2007), or to any place on another machine (Mastrolilli and Gambardella 2000). A move is judged
by the longest path through the operations that it shifts, with all other times as they are (Balas
and Vazacopoulos 1998).

Undoing the order of two operations, or going back to a machine, is tabu for a while.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import NONE
    from fzn_solver.native import i32, i64, vector
    from fzn_solver.scheduling.shops.critical import CriticalPath
    from fzn_solver.scheduling.shops.records import HORIZON, Link, Move, Segment, alone, joined
    from fzn_solver.scheduling.shops.shop import Shop
    from fzn_solver.search.chance import Chance

LONGEST_JUMP = 40  # in a block, counted in operations
TABU_CELLS = 1 << 16  # pairs share cells, which only makes a few more moves tabu
TENURE = 3  # the least, in iterations
TASKS_PER_TENURE = 120  # so many tasks add one
TENURE_SIZE = 1500  # a larger size counts as this
TENURE_SPREAD = 10  # and up to so many are added at random
MODE_TENURE = 4  # likewise, for going back to a machine
MODE_SPREAD = 10
WORKLOAD = 0.5  # how much a longer duration counts beyond its own path


class Moves:
    def __init__(self, shop: Shop) -> None:
        self.shop: Shop = shop
        self.chance: Chance = shop.assignment.chance
        self.critical: CriticalPath = CriticalPath(shop)
        self.path: cython.pointer[Link]  # its links, during a step
        self.iteration: i32 = 0
        self.tenure: i32 = TENURE + min(shop.size, TENURE_SIZE) // TASKS_PER_TENURE
        self.order_tabu: vector[i32]  # by pair: until when the first may not go before the second
        self.mode_tabu: vector[i32]  # by mode: until when its task may not take it
        self.record: i32 = 0  # a tabu move is allowed if it promises less than this
        # The machine being looked at.
        self.machine: i32 = NONE
        self.has_setups: bool = False
        # The best move so far, and a random tabu one in case there is no other.
        self.best: Move = Move(0, NONE, 0, 0)
        self.ties: i32 = 0
        self.spare: Move = Move(0, NONE, 0, 0)
        self.spares: i32 = 0
        self.forget()

    def forget(self) -> None:
        self.iteration = 0
        self.order_tabu.assign(TABU_CELLS, 0)
        self.mode_tabu.assign(self.shop.picture.modes.size(), 0)

    def step(self, makespan: i32, record: i32) -> bool:
        """Make one move, and time the shop again. False if no move is left."""
        shop = self.shop
        self.iteration += 1
        self.record = record
        self.best, self.ties, self.spares = Move(HORIZON << 1, NONE, 0, 0), 0, 0
        self.critical.trace(makespan)
        self.path = self.critical.links.data()
        self.try_blocks()
        if not shop.assignment.flexible.empty():
            for link in self.critical.links:
                self.try_machines(link)
        if self.best.task == NONE and self.spares == 0:
            return False
        move = self.spare if self.best.task == NONE else self.best
        self.forbid_undoing(move)
        if shop.move(move.task, move.mode, move.index):
            shop.time_heads(shop.low)
            shop.time_tails(shop.high)
        return True

    def consider(self, estimate: i32, task: i32, mode: i32, index: i32, tabu: bool) -> None:
        if tabu and estimate >= self.record:
            self.spares += 1
            if self.best.task == NONE and self.chance.below(self.spares) == 0:
                self.spare = Move(estimate, task, mode, index)
            return
        self.ties = self.ties + 1 if estimate == self.best.estimate else 1
        if self.ties == 1 or self.chance.below(self.ties) == 0:
            self.best = Move(estimate, task, mode, index)

    # What is tabu

    def cell(self, earlier: i32, later: i32) -> i32:
        """A multiplicative hash: the factor is 2¹⁶ over the golden ratio."""
        wide: i64 = earlier
        return (wide * 40503 + later) & (TABU_CELLS - 1)

    def forbid_undoing(self, move: Move) -> None:
        shop = self.shop
        own, mode = shop.operations.data() + move.task, shop.assignment.mode[move.task]
        if mode != move.mode:
            self.mode_tabu[mode] = self.iteration + MODE_TENURE + self.chance.below(MODE_SPREAD)
            return
        until = self.iteration + self.tenure + self.chance.below(TENURE_SPREAD)
        sequence = shop.sequences[own.machine].data()
        for k in range(own.index + 1, move.index + 1):
            self.order_tabu[self.cell(move.task, sequence[k])] = until
        for k in range(move.index, own.index):
            self.order_tabu[self.cell(sequence[k], move.task)] = until

    # What is sure to close no cycle

    def may_follow(self, task: i32, other: i32) -> bool:
        """Whether no path leads from the task's successors to the other."""
        shop = self.shop
        if not shop.operations[task].irregular:
            return self.has_no_path(shop.operations[task].job_after, other)
        for arc in shop.picture.successors[task]:
            if not self.has_no_path(arc.task, other):
                return False
        return True

    def may_precede(self, task: i32, other: i32) -> bool:
        shop = self.shop
        if not shop.operations[task].irregular:
            return self.has_no_path(other, shop.operations[task].job_before)
        for arc in shop.predecessors[task]:
            if not self.has_no_path(other, arc.task):
                return False
        return True

    def has_no_path(self, source: i32, target: i32) -> bool:
        shop = self.shop
        if source == shop.size or target == shop.size:
            return True
        one, other = shop.operations.data() + source, shop.operations.data() + target
        return source != target and (
            (shop.end[source] > shop.end[target] - other.duration)
            | (shop.tail[source] - one.duration < shop.tail[target])
            | (one.place > other.place)
        )

    # Moves within a block

    def enter(self, machine: i32) -> None:
        self.machine = machine
        self.has_setups = not self.shop.picture.setups[machine].empty()

    def setup(self, earlier: i32, later: i32) -> i32:
        shop = self.shop
        if earlier == shop.size or later == shop.size:
            return 0
        return shop.setup(self.machine, shop.operations[earlier].slot, shop.operations[later].slot)

    def try_blocks(self) -> None:
        operations, path = self.shop.operations.data(), self.path
        last: i32 = 0
        count = self.critical.links.size()
        for first in range(count):
            own = operations + path[first].task
            if first + 1 < count and own.before == path[first + 1].task:
                continue
            if first > last:
                self.enter(own.machine)
                self.try_block(first, last)
            last = first + 1

    def try_block(self, first: i32, last: i32) -> None:
        """`first` is the greater index, as the path runs backwards."""
        path = self.path
        # Without setups, only a new first or last operation can help, and not at an end of time.
        front: bool = self.has_setups or path[first].head > 0
        rear: bool = self.has_setups or path[last].tail != 0
        for source in range(first, last if self.has_setups else first - front, -1):
            self.try_onward(source, last)
        if rear and first - front > last and not self.has_setups:
            self.try_rear(first, last, front)

    def try_onward(self, source: i32, last: i32) -> None:
        """Put a link after each later one, and each of those before it."""
        path = self.path
        after, before = alone(path[source - 1]), alone(path[source])
        self.try_later(source, source - 1, after)
        for k in range(source - 2, max(last, source - LONGEST_JUMP) - 1, -1):
            before = joined(before, path[k + 1].setup, alone(path[k + 1]))
            after = joined(after, path[k].setup, alone(path[k]))
            self.try_later(source, k, after)
            self.try_earlier(k, source, before)

    def try_rear(self, first: i32, last: i32, front: bool) -> None:
        """Put each link after the last, and the last before each."""
        path = self.path
        after, before = alone(path[last]), alone(path[last + 1])
        self.try_later(last + 1, last, after)
        for k in range(last + 2, min(first - front, last + LONGEST_JUMP) + 1):
            after = joined(alone(path[k - 1]), 0, after)
            before = joined(alone(path[k]), 0, before)
            self.try_later(k, last, after)
            self.try_earlier(last, k, before)

    def estimate(
        self, previous: i32, segment: Segment, following: i32, first: i32, last: i32
    ) -> i32:
        """The longest path through a segment from `first` to `last`, between two operations."""
        head, tail = self.shop.end[previous], self.shop.tail[following]
        if self.has_setups:
            head += self.setup(previous, first)
            tail += self.setup(last, following)
        self.shop.ticks += 8
        end = max(segment.end, head + segment.length)
        return max(segment.through, head + segment.tail, end + tail)

    def try_later(self, source: i32, target: i32, passed: Segment) -> None:
        """Put one link of the path just after another."""
        operations, path = self.shop.operations.data(), self.path
        task, other = path[source].task, path[target].task
        setup: i32 = self.setup(other, task) if self.has_setups else 0
        segment = joined(passed, setup, alone(path[source]))
        previous, following = operations[task].before, operations[other].after
        longest = self.estimate(previous, segment, following, path[source - 1].task, task)
        if longest <= self.best.estimate and self.may_follow(task, other):
            tabu: bool = False
            for k in range(target, source):
                tabu |= self.order_tabu[self.cell(path[k].task, task)] > self.iteration
            mode = self.shop.assignment.mode[task]
            self.consider(longest, task, mode, operations[other].index, tabu)

    def try_earlier(self, source: i32, target: i32, passed: Segment) -> None:
        operations, path = self.shop.operations.data(), self.path
        task, other = path[source].task, path[target].task
        setup: i32 = self.setup(task, other) if self.has_setups else 0
        segment = joined(alone(path[source]), setup, passed)
        previous, following = operations[other].before, operations[task].after
        longest = self.estimate(previous, segment, following, task, path[source + 1].task)
        if longest <= self.best.estimate and self.may_precede(task, other):
            tabu: bool = False
            for k in range(source + 1, target + 1):
                tabu |= self.order_tabu[self.cell(task, path[k].task)] > self.iteration
            mode = self.shop.assignment.mode[task]
            self.consider(longest, task, mode, operations[other].index, tabu)

    # Moves to another machine

    def try_machines(self, link: Link) -> None:
        shop, assignment = self.shop, self.shop.assignment
        own = shop.operations.data() + link.task
        vacated: i32 = 0  # the longest path through the gap that the task leaves
        if own.machine != NONE:
            self.enter(own.machine)
            vacated = shop.end[own.before] + shop.tail[own.after]
            vacated += self.setup(own.before, own.after) if self.has_setups else 0
        for mode in assignment.options[link.task]:
            duration: i32 = shop.picture.modes[mode].duration
            shop.ticks += 2
            extra = cython.cast(i32, WORKLOAD * (duration - link.duration))
            least = max(vacated, link.head + duration + link.tail) + extra
            if least > self.best.estimate or mode == assignment.mode[link.task]:
                continue
            if assignment.budgets == 0 or assignment.added_excess(link.task, mode) <= 0.0:
                self.try_machine(link, mode, vacated, extra)

    def try_machine(self, link: Link, mode: i32, vacated: i32, extra: i32) -> None:
        shop, picture = self.shop, self.shop.picture
        machine, task = shop.machine_of(mode), link.task
        duration: i32 = picture.modes[mode].duration
        tabu: bool = self.mode_tabu[mode] > self.iteration
        if machine == NONE or machine == shop.operations[task].machine:
            # Only the duration changes, or the task leaves the machines.
            own = shop.operations.data() + task
            estimate = max(vacated, link.head + duration + link.tail)
            if machine != NONE:
                estimate = shop.end[task] + shop.tail[task] - 2 * own.duration + duration
            if estimate <= self.best.estimate:
                self.consider(estimate, task, mode, own.index, tabu)
            return
        if tabu and link.head + duration + link.tail >= self.record:
            return
        sequence, count = shop.sequences[machine].data(), shop.sequences[machine].size()
        end, tail, slot = shop.end.data(), shop.tail.data(), picture.uses[mode][0].slot
        self.enter(machine)
        # The places before the last operation that ends in time are no better than that one.
        first: i32 = 0
        span = count
        while span > 0 and not self.has_setups:
            half = (span + 1) >> 1
            first += half if end[sequence[first + half - 1]] <= link.head else 0
            span -= half
        for index in range(first, count + 1):
            before = sequence[index - 1] if index > 0 else shop.size
            after = sequence[index] if index < count else shop.size
            head, rest = end[before], tail[after]
            if head + duration + link.tail + extra > self.best.estimate:
                break
            if self.has_setups and index > 0:
                head += shop.setup(machine, shop.operations[before].slot, slot)
            if self.has_setups and index < count:
                rest += shop.setup(machine, slot, shop.operations[after].slot)
            estimate = max(vacated, max(head, link.head) + duration + max(rest, link.tail)) + extra
            shop.ticks += 3
            if (
                estimate <= self.best.estimate
                and self.may_follow(task, before)
                and self.may_precede(task, after)
            ):
                self.consider(estimate, task, mode, index, tabu)
            if rest <= link.tail and not self.has_setups:
                break
        shop.ticks += 10
