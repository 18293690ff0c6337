"""Neighbourhood search by windows, on a pool of schedules and with moves of equal cost.

A makespan has wide plateaus. So when a window shows no shorter schedule, another one of the same
length is taken from it. The main engine could not do that: its root demands a better solution.

A *walk* goes from window to window. When it stalls, it takes slightly longer schedules too. When
that does not help, the next walk starts from a member of the pool.
"""

from __future__ import annotations

import gc

import cython

if not cython.compiled:
    from fzn_solver.engine.interrupt import stop_requested
    from fzn_solver.engine.records import ENDLESS, NONE, ZERO, Bound
    from fzn_solver.native import Keyed, f64, i32, i64, keyed, sort, vector
    from fzn_solver.scheduling.heuristic import Heuristic
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.windows.packing import Packing
    from fzn_solver.scheduling.windows.window import Window
    from fzn_solver.search.branching import Brancher, Following
    from fzn_solver.search.chance import Chance
    from fzn_solver.search.guided import ByActivity
    from fzn_solver.search.incumbent import Incumbent
    from fzn_solver.search.records import PAUSED, SOLVED
    from fzn_solver.search.tree import Tree

MEMBERS = 8
# Windows without a record, for each square of the size, until a walk has slowed, stalled and ended.
SLOWING = 0.01
STALLING = 0.03
ENDING = 0.05
FROM_THE_BEST = 0.3  # the share of the walks that start there
CONFLICTS = 60  # for a shorter schedule, and as many for an equal one
SLOWED_CONFLICTS = 400
# The number of free tasks: it grows after a window was searched to the end, and shrinks otherwise.
FIRST_WIDTH = 15.0
LEAST_WIDTH = 4.0
GROWTH = 1.02
LEAST_PART = 0.7  # of that number, in one window
PART_SPREAD = 0.6  # and up to so much more, at random
SHUFFLE = 4.0  # how far a free task may move in the list, in durations
NEW_MODE = 0.2  # the chance that a free task tries another mode first
TOLERANCE = 1.0  # by how many durations a stalled walk may exceed its record
BUILDING = 1500  # ticks for each free task
PATIENT_SIZE = 120.0  # a larger size counts as this
PATIENCE = 1000.0  # ticks for each cube of the size, before its share starts to fall
WAIT = 10_000_000  # easy instances are solved by then


class Rebuilding(Brancher):
    """Fixes the shift, then what the conflicts were about, then the tasks in a shuffled order."""

    def __init__(self, window: Window, incumbent: Incumbent, chance: Chance) -> None:
        Brancher.__init__(self, window.engine)
        self.shift: i32 = window.shift
        self.active: ByActivity = ByActivity(window.engine, incumbent)
        self.listing: Following = Following(window.engine)
        order: vector[Keyed] = vector[Keyed]()
        packing, spread = window.packing, SHUFFLE * chance.fraction() * window.reach
        for task in window.free:
            time = packing.start[task] + cython.cast(i64, spread * chance.fraction())
            order.push_back(keyed(time, task))
            options = window.options.data() + task
            wish = options[0][chance.below(options[0].size())]
            for option in options[0]:
                if option.mode == packing.mode[task] and chance.fraction() >= NEW_MODE:
                    wish = option
            self.listing.choices.push_back(self.engine.meaning[wish.chosen])
        sort(order.begin(), order.end())
        for entry in order:
            self.listing.targets.push_back(Bound(-ENDLESS, window.view[entry.second]))

    def decide(self) -> bool:
        latest = -self.engine.lb[self.shift ^ 1]
        if self.engine.lb[self.shift] < latest:
            self.engine.decide(self.shift, latest)
            return True
        return self.active.decide() or self.listing.decide()


class Pool(Heuristic):
    def __init__(self, tree: Tree, picture: Picture, share: float) -> None:
        size: f64 = min(picture.size, PATIENT_SIZE)
        Heuristic.__init__(self, tree, picture, "windows", share, PATIENCE * size * size * size)
        self.modest = True
        self.packing: Packing = Packing(picture)
        self.width: f64 = FIRST_WIDTH
        self.duration: f64 = 0.0  # the mean
        for mode in picture.modes:
            self.duration += mode.duration / cython.cast(f64, picture.modes.size())
        # The walk, whose schedule is the packing's.
        self.record: i64 = ENDLESS  # its least makespan
        self.stale: f64 = 0.0  # windows since, for each square of the size
        # By member: other strategies' solutions, and the ends of walks.
        self.starts: vector[vector[i64]]
        self.modes: vector[vector[i32]]

    def ready(self) -> bool:
        return self.engine.ticks > WAIT and not self.tree.incumbent.values.empty()

    def adopt(self) -> None:
        self.begin_walk(self.proposer.start, self.proposer.mode)
        self.store()

    def forget(self) -> None:
        self.starts.clear()
        self.modes.clear()

    def store(self) -> None:
        """The first member stays: walks from far away end in other places."""
        member: i32 = self.starts.size()
        if member < MEMBERS:
            self.starts.resize(member + 1)
            self.modes.resize(member + 1)
        else:
            member = 1 + self.chance.below(MEMBERS - 1)
        self.starts[member], self.modes[member] = self.packing.start, self.packing.mode

    def begin_walk(self, start: vector[i64], mode: vector[i32]) -> None:
        self.packing.start, self.packing.mode = start, mode
        self.record, self.stale = self.makespan(), 0.0

    def next_walk(self) -> None:
        packing, exchange = self.packing, self.exchange
        self.store()
        exchange.send(self.record, packing.start.data(), packing.mode.data())
        while exchange.receive():
            packing.start, packing.mode = exchange.start, exchange.mode
            self.store()
        member: i32 = self.chance.below(self.starts.size())
        if self.chance.fraction() < FROM_THE_BEST:
            self.begin_walk(self.proposer.start, self.proposer.mode)
        else:
            self.begin_walk(self.starts[member], self.modes[member])

    def makespan(self) -> i64:
        packing = self.packing
        return self.picture.level(self.picture.leader, packing.start.data(), packing.mode.data())

    def work(self, budget: i64) -> None:
        packing, picture = self.packing, self.picture
        while packing.calendar.ticks < budget and not stop_requested and not self.tree.finished():
            self.stale += 1.0 / picture.size / picture.size
            if self.stale > ENDING:
                self.next_walk()
            old_start, old_mode = packing.start, packing.mode
            if not self.vary(max(0, self.tolerated() - self.makespan())):
                packing.start, packing.mode = old_start, old_mode
                continue
            if self.makespan() < self.record:
                self.record, self.stale = self.makespan(), 0.0
            cost = picture.cost(packing.start.data(), packing.mode.data())
            if cost < self.proposer.target:
                if not self.proposer.propose(packing.start.data(), packing.mode.data(), cost):
                    packing.start, packing.mode = old_start, old_mode
                break
        self.engine.ticks += packing.calendar.ticks
        packing.calendar.ticks = 0
        gc.collect(0)  # an engine and its propagators refer to each other

    def tolerated(self) -> i64:
        """The longest makespan that a window may give."""
        if self.stale < STALLING and self.picture.acyclic:  # maximal lags stall it at once
            return self.record
        excess = TOLERANCE * self.duration * self.chance.fraction() + self.chance.fraction()
        return self.record + cython.cast(i64, excess)

    def vary(self, slack: i64) -> bool:
        """Search a random window of the packing's schedule. False if that gave no schedule."""
        packing, size = self.packing, self.picture.size
        part = LEAST_PART + PART_SPREAD * self.chance.fraction()
        width = min(size, cython.cast(i32, self.width * part))
        # Windows may overhang, or the ends of the schedule would seldom be free.
        first: i32 = self.chance.below(size + 1 - width // 2) - width // 4
        first = max(0, min(first, size - width))
        if not packing.push_right():
            return False
        packing.sort_tasks(1)
        packing.push_left(first)
        self.assignment.take(packing.mode.data())
        window = Window(packing, self.assignment, first, first + width, slack)
        found = self.search(window)
        packing.calendar.ticks += window.engine.ticks + BUILDING * width
        if found and packing.push_right():
            packing.sort_tasks(0)
            packing.push_left(size)
        return found

    def search(self, window: Window) -> bool:
        """Ask for ever larger gains. If there is none, take any schedule within the slack."""
        engine, incumbent = window.engine, Incumbent(window.engine, NONE, 0)
        tree, brancher = Tree(incumbent, [], 0), Rebuilding(window, incumbent, self.chance)
        gain: i64 = 0
        conflicts = CONFLICTS if self.stale < SLOWING else SLOWED_CONFLICTS
        while True:
            tree.assumption = Bound(gain + 1 + gain // 2, window.shift ^ 1)
            outcome = tree.explore(brancher, tree.failures + conflicts)
            if outcome != SOLVED:
                break
            gain = engine.lb[window.shift ^ 1]
            window.read()
            engine.backtrack(0)
        if gain > 0:
            return True
        self.width *= 1.0 / GROWTH if outcome == PAUSED else GROWTH
        self.width = max(LEAST_WIDTH, min(self.width, self.picture.size))
        engine.backtrack(0)
        tree.assumption = Bound(0, ZERO)
        if tree.explore(brancher, tree.failures + conflicts) != SOLVED:
            return False
        window.read()
        return True
