"""Neighbourhoods that keep the order of tasks, not their times (Godard, Laborie, Nuijten 2005).

The kept tasks hand their units of each resource on as in the best solution. Each hand-over becomes
a precedence, so they can all slide to make room for the tasks that were set free. Kept tasks keep
their mode too; free ones may change it.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import TRUE, Bound
    from fzn_solver.native import Keyed, f64, i32, i64, keyed, sort, u8, vector
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.proposal import mode_in
    from fzn_solver.scheduling.records import Booking
    from fzn_solver.search.neighbourhood import Neighbourhood
    from fzn_solver.search.tree import Tree

# Which tasks a kind of neighbourhood sets free.
SCATTERED = 0
ONE_STRETCH = 1  # of time
TWO_STRETCHES = 2
BY_RESOURCE = 3
LINKED = 4
KINDS = 5
FEWEST_FREE = 2


class PartialOrder(Neighbourhood):
    def __init__(self, tree: Tree, picture: Picture, share: float) -> None:
        Neighbourhood.__init__(self, tree, "partial order", share, KINDS)
        self.picture: Picture = picture
        # By resource.
        self.capacity: vector[i32]  # the view
        for resource in picture.resources:
            self.capacity.push_back(resource.capacity)
        self.bookings: vector[vector[Booking]]  # of the kept tasks
        self.bookings.resize(self.capacity.size())
        # By task.
        self.free: vector[u8]
        self.linked: vector[vector[i32]]  # by an arc, either way
        self.linked.resize(picture.size)
        for task in range(picture.size):
            for arc in picture.successors[task]:
                self.linked[task].push_back(arc.task)
                self.linked[arc.task].push_back(task)
        self.sorting: vector[Keyed]
        self.holders: vector[Keyed]  # (end, booking), for units that nobody has taken over yet

    def confine(self, kind: i32, freedom: f64) -> bool:
        self.choose(kind, freedom)
        for resource in range(self.bookings.size()):
            self.bookings[resource].clear()
        for task in range(self.picture.size):
            if not self.free[task] and not self.keep_task(task):
                return False
        for resource in range(self.bookings.size()):
            self.chain(resource)
        return True

    def choose(self, kind: i32, freedom: f64) -> None:
        size = self.picture.size
        count: i32 = min(size, FEWEST_FREE + cython.cast(i32, freedom * size))
        self.free.assign(size, False)
        if kind == SCATTERED or kind == ONE_STRETCH:
            self.free_stretches(1, count, kind == SCATTERED)
        elif kind == TWO_STRETCHES:
            self.free_stretches(2, (count + 1) // 2, False)
        elif kind == BY_RESOURCE:
            self.free_by_resource(count)
        elif kind == LINKED:
            self.free_linked(count)

    def free_by_resource(self, count: i32) -> None:
        while count > 0:
            members = self.picture.members.data() + self.chance.below(self.capacity.size())
            for _ in range(min(count, 2 * members[0].size())):
                self.free[max(0, members[0][self.chance.below(members[0].size())])] = True
            count -= max(1, members[0].size())

    def free_stretches(self, stretches: i32, length: i32, shuffled: bool) -> None:
        """Runs of so many tasks, in the order of their starts or in a random one."""
        size = self.picture.size
        self.sorting.clear()
        for task in range(size):
            start = self.incumbent.value_of(self.picture.start[task])
            self.sorting.push_back(keyed(self.chance.below(1 << 40) if shuffled else start, task))
        sort(self.sorting.begin(), self.sorting.end())
        for _ in range(stretches):
            # Stretches may overhang, or the ends of the schedule would seldom be free.
            first = self.chance.below(size + 1 - length // 2) - length // 4
            first = max(0, min(first, size - length))
            for k in range(first, first + length):
                self.free[self.sorting[k].second] = True

    def free_linked(self, count: i32) -> None:
        """Whole jobs, or tasks that maximal lags tie together: they can only move as one."""
        frontier: vector[i32] = vector[i32]()
        while count > 0:
            if frontier.empty():
                frontier.push_back(self.chance.below(self.picture.size))
            at = self.chance.below(frontier.size())
            task, frontier[at] = frontier[at], frontier.back()
            frontier.pop_back()
            if not self.free[task]:
                self.free[task] = True
                count -= 1
                for other in self.linked[task]:
                    frontier.push_back(other)

    def holds(self, bound: Bound) -> bool:
        return self.incumbent.value_of(bound.view) >= bound.value

    def keep_task(self, task: i32) -> bool:
        """Give a task its shape in the best solution, and note what it then uses."""
        picture, engine, incumbent = self.picture, self.engine, self.incumbent
        mode, start = mode_in(picture, incumbent, task), incumbent.value_of(picture.start[task])
        engine.ticks += 30 * picture.rows[task].size()
        for choice in picture.choices[mode]:
            if self.holds(choice) and not engine.impose(choice.view, choice.value):
                return False
        for row in picture.rows[task]:
            present = self.holds(engine.meaning[row.present])
            bound = engine.meaning[row.present ^ (not present)]
            if not engine.impose(bound.view, bound.value):
                return False
            if present and not (self.keep(row.duration) and self.keep(row.demand)):
                return False
            duration, demand = incumbent.value_of(row.duration), incumbent.value_of(row.demand)
            if present and duration > 0 and demand > 0:
                self.bookings[row.resource].push_back(Booking(start, duration, demand, task, mode))
        for use in picture.uses[mode]:
            if use.resource >= picture.first_clique:
                duration = picture.modes[mode].duration
                self.bookings[use.resource].push_back(Booking(start, duration, 1, task, mode))
        return True

    def chain(self, resource: i32) -> None:
        """Add a precedence for each hand-over of the resource's units."""
        picture, bookings = self.picture, self.bookings[resource].data()
        self.sorting.clear()
        for k in range(self.bookings[resource].size()):
            self.sorting.push_back(keyed(bookings[k].start, k))
        sort(self.sorting.begin(), self.sorting.end())
        self.holders.clear()
        untouched = self.incumbent.value_of(self.capacity[resource])
        for entry in self.sorting:
            own = bookings + entry.second
            taken = min(untouched, own.units)
            untouched, need = untouched - taken, own.units - taken
            # Taking from those that ended first leaves the most room to slide.
            emptied: i64 = 0
            while need > 0 and emptied < self.holders.size():
                if self.holders[emptied].first > own.start:
                    break
                giver = bookings + self.holders[emptied].second
                taken = min(giver.units, need)
                giver.units -= taken
                need -= taken
                emptied += giver.units == 0
                lag = giver.duration + picture.setup(resource, giver.mode, own.mode)
                tail, head = picture.start[giver.task], picture.start[own.task]
                self.engine.precedences.add(tail, head, min(lag, own.start - giver.start), TRUE)
            self.holders.erase(self.holders.begin(), self.holders.begin() + emptied)
            at = self.holders.size()
            while at > 0 and self.holders[at - 1].first > own.start + own.duration:
                at -= 1
            end = keyed(own.start + own.duration, entry.second)
            self.holders.insert(self.holders.begin() + at, end)
