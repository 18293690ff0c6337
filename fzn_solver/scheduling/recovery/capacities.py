"""Finds the resources that a model states as a sum at each time, or at each task's start.

The tasks of a resource are a guess, from `rows/`. Its capacity is not: it is the most that those
tasks can use at any point, by the rows and the root's bounds. So each resource is implied.
"""

from __future__ import annotations

import cython

from fzn_solver.globals.cumulative.resource import Resource

if not cython.compiled:
    from fzn_solver.engine.records import NONE, TRUE, Range
    from fzn_solver.loading.terms import Terms
    from fzn_solver.native import Keyed, i32, i64, keyed, sort, vector
    from fzn_solver.scheduling.recovery.rows.constraints import Constraints
    from fzn_solver.scheduling.recovery.rows.distances import Distances
    from fzn_solver.scheduling.recovery.rows.exclusions import find_exclusions
    from fzn_solver.scheduling.recovery.rows.grouping import Group
    from fzn_solver.scheduling.recovery.rows.reading import Rows
    from fzn_solver.scheduling.recovery.rows.records import LARGE, OPEN, Member

# No further group is tried after this much work, counted in visits to a term or a task.
BASIC_WORK = 1_000_000
WORK_PER_TERM = 200
MOST_TASKS = 20_000  # bounding a resource's load takes quadratic time


def find_capacities(constraints: Constraints) -> list[Resource]:
    """To be called at the root's fixpoint. Adds nothing to the engine but constants."""
    terms = constraints.terms
    source: Rows = Rows(constraints)
    source.read()
    if source.rows.empty():
        return []
    group: Group = Group(source)
    loads: Loads = Loads(terms, group)
    seeds: vector[Keyed] = vector[Keyed]()  # the longest rows say most about their resource
    for index in range(source.rows.size()):
        if source.rows[index].time != OPEN:
            seeds.push_back(keyed(source.rows[index].first - source.rows[index].last, index))
    sort(seeds.begin(), seeds.end())
    budget: i64 = BASIC_WORK + WORK_PER_TERM * source.terms.size()
    resources = []
    for seed in seeds:
        if group.work > budget:
            break
        if group.is_taken[seed.second] or not group.grow(seed.second):
            continue
        if group.members.size() <= MOST_TASKS:
            resource = loads.at_starts() if group.is_anchored else loads.at_times()
            if resource is not None:
                resources.append(resource)
    return resources + _pairs(terms, loads.exclusions)


def _pairs(terms: Terms, exclusions: dict[tuple[int, int], int]) -> list[Resource]:
    """A resource for each two tasks of which neither can cover the other's start."""
    resources = []
    for first, second in exclusions:
        if first >= second or (second, first) not in exclusions:
            continue
        if terms.offset[first] == 0 and terms.offset[second] == 0:
            one = terms.builder.constant(1)
            starts = [terms.term[first], terms.term[second]]
            lengths = exclusions[first, second], exclusions[second, first]
            durations = [terms.builder.constant(length) for length in lengths]
            resources.append(Resource(starts, durations, [one, one], [TRUE, TRUE], one))
    return resources


class Shortfall:
    """A run of times with less capacity, which a fixed task can stand for."""

    def __init__(self, start: int, demand: int) -> None:
        self.start = start
        self.end = start
        self.demand = demand
        self.binds = False  # whether the tasks could exceed what is left


class Loads:
    """Upper bounds on what the tasks of the current group use at one point."""

    def __init__(self, terms: Terms, group: Group) -> None:
        self.terms: Terms = terms
        self.source: Rows = group.source
        self.group: Group = group
        self.distances: Distances | None = None  # made when first needed
        self.exclusions: dict[tuple[int, int], int] = find_exclusions(self.source)
        # By member, for the point at hand:
        self.windows: vector[Range]  # the values of start − anchor at which it may be running
        self.credits: vector[i64]  # how much of its demand a row is sure to count

    def open_windows(self, time: i64) -> i64:
        """Set the windows for a time. Return the demand of all that may be running."""
        self.windows.clear()
        for member in self.group.members:
            low = max(time - member.duration + 1, member.earliest)
            self.windows.push_back(Range(low, min(time, member.latest)))
        return self.possible_load()

    def possible_load(self) -> i64:
        possible: i64 = 0
        self.group.work += self.windows.size()
        for k in range(self.windows.size()):
            if self.windows[k].low <= self.windows[k].high:
                possible += self.group.members[k].weight
        return possible

    def bound_by_row(self, index: i32, time: i64, possible: i64) -> i64:
        """The row's limit, plus every demand that may be there without the row counting it."""
        row = self.source.rows[index]
        self.credits.assign(self.windows.size(), 0)
        self.group.work += row.last - row.first + self.windows.size()
        for k in range(row.first_addend, row.last_addend):
            place = self.group.by_demand[self.source.addends[k].variable]
            if place != NONE:
                credit = self.group.members[place].weight - self.source.addends[k].least
                self.credits[place] = max(credit, 0)
        for k in range(row.first, row.last):
            term = self.source.terms[k]
            place = self.group.by_start[term.start]
            if place == NONE or term.high < self.windows[place].high:
                continue
            member = self.group.members[place]
            if term.length == NONE and term.low > self.windows[place].low:
                continue
            if term.length != NONE and (term.length != member.length or term.low > time + 1):
                continue
            if term.demand == NONE or term.demand == member.demand:
                self.credits[place] = min(term.weight, member.weight)
        for k in range(self.windows.size()):
            if self.windows[k].low <= self.windows[k].high:
                possible -= self.credits[k]
        return row.limit + possible

    def bound_by_rows(self, point: i64, time: i64, possible: i64) -> i64:
        """Any row at the point may serve: MiniZinc writes a row that two resources share once."""
        bound: i64 = OPEN
        for position in range(self.group.first_at(point), self.group.first_at(point + 1)):
            bound = min(bound, self.bound_by_row(self.group.order[position].second, time, possible))
        return bound

    def starting(self, first: i64, last: i64) -> i64:
        """The demand of the tasks that can start between two times."""
        total: i64 = 0
        for member in self.group.members:
            if member.earliest <= last and member.latest >= first:
                total += member.weight
        return total

    def at_times(self) -> Resource | None:
        # Between these times there is no row, and no further task becomes able to run.
        rows_at: dict[int, list[int]] = {}
        for member in self.group.members:
            rows_at[member.earliest] = []
        for entry in self.group.chosen:
            rows_at.setdefault(entry.first, []).append(entry.second)
        last_needed: i64 = max(rows_at)
        for entry in self.group.chosen:
            rows_at.setdefault(entry.first + 1, [])
        times = sorted(rows_at)

        capacity: i64 = 0
        load: i64 = 0  # a bound for the time before
        stated: list[tuple[int, int, bool]] = []  # a time, its rows' bound, and whether that binds
        for k in range(len(times)):
            time: i64 = times[k]
            last: i64 = times[k + 1] - 1 if k + 1 < len(times) else OPEN
            possible = self.open_windows(time)
            bound: i64 = OPEN
            if last == time:
                bound = self.bound_by_rows(time, time, possible)
                for index in rows_at[time]:
                    if self.source.rows[index].time == OPEN:
                        bound = min(bound, self.bound_by_row(index, time, possible))
            load = min(bound, possible, load + self.starting(time, last))
            if load > capacity and time > last_needed:
                return self.resource(capacity, _shortfalls(stated, capacity), time - 1)
            capacity = max(capacity, load)
            if bound < OPEN:
                stated.append((time, bound, bound < possible))
        return self.resource(capacity, _shortfalls(stated, capacity), None)

    def at_start(self, anchor: Member) -> i64:
        if self.distances is None:
            self.distances = Distances(self.terms.builder.engine)
        distances: Distances = self.distances
        view = self.terms.term[anchor.start]
        self.windows.clear()
        distances.measure_from(view)
        for member in self.group.members:
            lag = distances.distance[self.terms.term[member.start]]
            if self.exclusions.get((member.start, anchor.start), 0) >= member.duration:
                lag = OPEN
            low = max(1 - member.duration, member.earliest - anchor.latest, lag)
            self.windows.push_back(Range(low, min(0, member.latest - anchor.earliest)))
        distances.measure_from(view ^ 1)
        for k in range(self.windows.size()):
            lag = distances.distance[self.terms.term[self.group.members[k].start] ^ 1]
            self.windows[k].high = min(self.windows[k].high, -lag)
        possible = self.possible_load()
        return min(possible, self.bound_by_rows(OPEN + 1 + anchor.start, 0, possible))

    def at_starts(self) -> Resource | None:
        """The load only rises when a task starts."""
        capacity: i64 = 0
        for k in range(self.group.members.size()):
            capacity = max(capacity, self.at_start(self.group.members[k]))
        return self.resource(capacity, [], None)

    def resource(
        self, capacity: i64, shortfalls: list[Shortfall], until: int | None
    ) -> Resource | None:
        """None if the tasks could not exceed the capacity anyway."""
        if capacity > LARGE or (capacity >= self.starting(-OPEN, OPEN) and not shortfalls):
            return None
        builder = self.terms.builder
        starts, durations, demands = [], [], []
        for member in self.group.members:
            starts.append(self.terms.term[member.start])
            if member.length == NONE:
                durations.append(builder.constant(member.duration))
            else:
                durations.append(self.terms.term[member.length])
            if member.demand == NONE:
                demands.append(builder.constant(member.weight))
            else:
                demands.append(self.terms.term[member.demand])
        for shortfall in shortfalls:
            starts.append(builder.constant(shortfall.start))
            durations.append(builder.constant(shortfall.end - shortfall.start))
            demands.append(builder.constant(shortfall.demand))
        present: list[int] = [TRUE] * len(starts)
        return Resource(
            starts, durations, demands, present, builder.constant(capacity), until=until
        )


def _shortfalls(stated: list[tuple[int, int, bool]], capacity: int) -> list[Shortfall]:
    runs: list[Shortfall] = []
    run = None
    for time, bound, binds in stated:
        if bound >= capacity:
            continue
        if run is None or run.end != time or run.demand != capacity - bound:
            run = Shortfall(time, capacity - bound)
            runs.append(run)
        run.end += 1
        run.binds |= binds
    return [run for run in runs if run.binds]
