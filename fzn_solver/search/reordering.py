"""Neighbourhoods for a model that has times and their orders, but no schedule that we can see.

Keeping a time at its value leaves the others no room to move up. So these keep the guards of the
precedences instead, except among some times that are set free.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import Edge
    from fzn_solver.native import Keyed, f64, i32, i64, keyed, sort, u8, vector
    from fzn_solver.search.branching import Following
    from fzn_solver.search.guided import ByActivity
    from fzn_solver.search.incumbent import Incumbent
    from fzn_solver.search.neighbourhood import Neighbourhood
    from fzn_solver.search.tree import Tree

# The kinds. The first frees the orders within a stretch of time, the second all orders of the times
# in it, and the third those of scattered times.
WITHIN = 0
SCATTERED = 2
KINDS = 3
PARKED = 8  # a value that one time in so many has is no time, but stands for absence
NARROWEST = 30  # domain of a time
FEWEST_EDGES = 20


class Ordering(ByActivity):
    """Settles the choices, as in the best solution unless conflicts say otherwise. Times follow."""

    def __init__(self, engine: Engine, incumbent: Incumbent) -> None:
        ByActivity.__init__(self, engine, incumbent)
        self.booleans_only = True
        self.following: Following = Following(engine)

    def decide(self) -> bool:
        return ByActivity.decide(self) or self.following.decide()


class Reordering(Neighbourhood):
    def __init__(self, tree: Tree, share: float) -> None:
        Neighbourhood.__init__(self, tree, "reordering", share, KINDS, is_rated=True)
        self.ordering: Ordering = Ordering(self.engine, tree.incumbent)
        self.brancher = self.ordering
        self.edges: vector[Edge]
        self.times: vector[i32]  # the variables at their ends
        self.free: vector[u8]  # by variable
        self.free.resize(self.engine.ladders.size(), False)
        self.parked: vector[u8] = self.free
        self.sorting: vector[Keyed]
        self.find_edges()

    def find_edges(self) -> None:
        """The precedences between times whose guards are open."""
        engine = self.engine
        is_end: vector[u8] = vector[u8]()  # by variable
        is_end.resize(engine.ladders.size(), False)
        for index in range(0, engine.precedences.edges.size(), 2):
            edge = engine.precedences.edges[index]
            if (
                engine.truth[edge.guard] == 0
                and self.is_time(edge.tail)
                and self.is_time(edge.head)
            ):
                self.edges.push_back(edge)
                is_end[edge.tail >> 1] = is_end[edge.head >> 1] = True
        for variable in range(is_end.size()):
            if is_end[variable]:
                self.times.push_back(variable)

    def is_time(self, view: i32) -> bool:
        return self.engine.lb[view] + self.engine.lb[view ^ 1] <= -NARROWEST

    def ready(self) -> bool:
        return self.edges.size() >= FEWEST_EDGES and Neighbourhood.ready(self)

    def confine(self, kind: i32, freedom: f64) -> bool:
        engine, following = self.engine, self.ordering.following
        self.choose_times(kind, freedom)
        self.tree.remaining.guided = False
        following.choices.clear()
        for edge in self.edges:
            guard = engine.meaning[edge.guard]
            if engine.truth[edge.guard] != 0 or self.incumbent.value_of(guard.view) < guard.value:
                continue
            free_ends: i32 = self.free[edge.tail >> 1] + self.free[edge.head >> 1]
            if self.parked[edge.tail >> 1] or self.parked[edge.head >> 1]:
                continue
            if free_ends >= (2 if kind == WITHIN else 1):
                following.choices.push_back(guard)
            else:
                engine.impose(guard.view, guard.value)
        engine.ticks += 4 * self.edges.size() + 24 * self.times.size()
        return True

    def choose_times(self, kind: i32, freedom: f64) -> None:
        """Equal values go together, as they are often copies of one time."""
        self.sorting.clear()
        for variable in self.times:
            self.sorting.push_back(keyed(self.incumbent.value_of(2 * variable), variable))
        sort(self.sorting.begin(), self.sorting.end())
        parked: i64 = 0  # of the least times
        while parked < self.sorting.size() and self.sorting[parked].first == self.sorting[0].first:
            parked += 1
        parked = parked if parked * PARKED >= self.sorting.size() else 0
        size = self.sorting.size() - parked
        count = 2 + cython.cast(i64, freedom * size)
        # The stretch may hang over either end, so that the first and last times are freed too.
        first = parked + self.chance.below(size + count // 2) - count * 3 // 4
        is_free: bool = False
        for k in range(self.sorting.size()):
            if k == 0 or self.sorting[k].first != self.sorting[k - 1].first:
                is_free = first <= k < first + count
                if kind == SCATTERED:
                    is_free = self.chance.fraction() < freedom / 2
            variable = self.sorting[k].second
            self.free[variable], self.parked[variable] = is_free, k < parked
