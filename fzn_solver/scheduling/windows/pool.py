"""Neighbourhood search by windows, on a pool of schedules and with moves of equal cost.

A makespan has wide plateaus. So when a window shows no shorter schedule, another one of the same
length is taken from it. The main engine could not do that: its root demands a better solution.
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

MEMBERS = 2
CONFLICTS = 60  # for a shorter schedule, and as many for an equal one
# The number of free tasks: it grows after a window was searched to the end, and shrinks otherwise.
FIRST_WIDTH = 15.0
LEAST_WIDTH = 4.0
GROWTH = 1.02
SHUFFLE = 4.0  # how far a free task may move in the list, in durations
NEW_MODE = 0.2  # the chance that a free task tries another mode first
TOLERANCE = 1.0  # by how many durations a member may be longer than the best schedule
BUILDING = 1500  # ticks for each free task
PATIENCE = 200.0  # ticks for each cube of the size, before its share starts to fall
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
        size: f64 = picture.size
        Heuristic.__init__(self, tree, picture, "windows", share, PATIENCE * size * size * size)
        self.packing: Packing = Packing(picture)
        self.width: f64 = FIRST_WIDTH
        self.duration: f64 = 0.0  # the mean
        for mode in picture.modes:
            self.duration += mode.duration / cython.cast(f64, picture.modes.size())
        # By member.
        self.costs: vector[f64]
        self.starts: vector[vector[i64]]
        self.modes: vector[vector[i32]]

    def ready(self) -> bool:
        return self.engine.ticks > WAIT and not self.tree.incumbent.values.empty()

    def adopt(self) -> None:
        self.packing.start, self.packing.mode = self.proposer.start, self.proposer.mode
        self.store(self.vacancy(), self.proposer.target)

    def forget(self) -> None:
        self.costs.clear()

    def vacancy(self) -> i32:
        """A new member, or else the worst."""
        worst: i32 = 0
        for member in range(self.costs.size()):
            worst = member if self.costs[member] > self.costs[worst] else worst
        return self.costs.size() if self.costs.size() < MEMBERS else worst

    def store(self, member: i32, cost: f64) -> None:
        if member == self.costs.size():
            self.costs.push_back(cost)
            self.starts.resize(member + 1)
            self.modes.resize(member + 1)
        self.costs[member] = cost
        self.starts[member], self.modes[member] = self.packing.start, self.packing.mode

    def work(self, budget: i64) -> None:
        packing, picture = self.packing, self.picture
        while packing.calendar.ticks < budget and not stop_requested and not self.tree.finished():
            member: i32 = self.chance.below(self.costs.size())
            packing.start, packing.mode = self.starts[member], self.modes[member]
            length = picture.level(picture.leader, packing.start.data(), packing.mode.data())
            if not self.vary(max(0, self.tolerated() - length)):
                continue
            start, mode = packing.start.data(), packing.mode.data()
            cost = picture.cost(start, mode)
            if cost < self.proposer.target:
                if self.proposer.propose(start, mode, cost):
                    self.store(member, cost)
                    self.store(self.vacancy(), cost)
                break
            self.store(member, cost)
        self.engine.ticks += packing.calendar.ticks
        packing.calendar.ticks = 0
        gc.collect(0)  # an engine and its propagators refer to each other

    def tolerated(self) -> i64:
        """The longest makespan that a window may give: at times, a little more than the best."""
        picture, proposer = self.picture, self.proposer
        best = picture.level(picture.leader, proposer.start.data(), proposer.mode.data())
        return best + cython.cast(
            i64, TOLERANCE * self.duration * self.chance.fraction() + self.chance.fraction()
        )

    def vary(self, slack: i64) -> bool:
        """Search a random window of the packing's schedule. False if that gave no schedule."""
        packing, size = self.packing, self.picture.size
        width = min(size, cython.cast(i32, self.width * (0.7 + 0.6 * self.chance.fraction())))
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
        engine, incumbent = window.engine, Incumbent(window.engine, NONE, 0)
        tree, brancher = Tree(incumbent, [], 0), Rebuilding(window, incumbent, self.chance)
        gain: i64 = 0
        while True:
            tree.assumption = Bound(gain + 1 + gain // 2, window.shift ^ 1)
            outcome = tree.explore(brancher, tree.failures + CONFLICTS)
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
        if tree.explore(brancher, tree.failures + CONFLICTS) != SOLVED:
            return False
        window.read()
        return True
