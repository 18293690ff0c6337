"""Neighbourhoods for any model: some decision variables are set free, the rest keep their value."""

from __future__ import annotations

import cython

if not cython.compiled:
    from math import sqrt

    from fzn_solver.engine.records import NONE, Addend
    from fzn_solver.native import Keyed, f64, i32, i64, keyed, sort, u8, vector
    from fzn_solver.search.graph import Graph
    from fzn_solver.search.neighbourhood import Neighbourhood
    from fzn_solver.search.tree import Tree

# The kinds of neighbourhood.
SCATTERED = 0
RELATED = 1  # a region of the constraint graph
RUNS = 2  # of variables that are adjacent in the model
ONE_RUN = 3
RUNS_BY_VALUE = 4
ONE_RUN_BY_VALUE = 5
PLAIN_KINDS = 6  # the others need the terms of the objective
ONE_COSTLY = 6
SEVERAL_COSTLY = 7
ALL_KINDS = 8

LEAST_RUNS = 2  # where there are several
MOST_RUNS = 5
MOST_FOLLOWED = 6  # of one constraint's variables, when a region grows
FEWEST_TERMS = 3  # of the objective, for the costly kinds
FIRST_COSTLY_FREEDOM = 0.1
LEAST_ODDS = 0.01  # of a term that is at its least
MOST_SEEDS = 4  # costly terms to start from
RINGS = 100  # distances from them that are told apart


class Freeing(Neighbourhood):
    def __init__(self, tree: Tree, share: float, views: list[int], graph: Graph) -> None:
        Neighbourhood.__init__(self, tree, "neighbourhood", share, PLAIN_KINDS, is_rated=True)
        self.graph: Graph = graph
        self.views: vector[i32]  # in the model's order, in which related ones are often neighbours
        self.index_of: vector[i32]  # by variable: its place in `views`, or NONE
        self.index_of.resize(graph.first_use.size(), NONE)
        for view in views:
            self.index_of[view >> 1] = self.views.size()
            self.views.push_back(view)
        self.free: vector[u8]  # by place in `views`
        self.met: vector[u8]  # by variable
        self.crossed: vector[u8]  # by constraint
        self.frontier: vector[i32]
        self.sorting: vector[Keyed]
        self.addends: vector[Addend]  # the objective's terms
        self.rings: vector[vector[i32]]  # variables, by their distance from the seeds

    def confine(self, kind: i32, freedom: f64) -> bool:
        engine = self.engine
        size: i32 = self.views.size()
        count: i32 = min(size, 1 + cython.cast(i32, freedom * size))
        self.free.assign(size, False)
        if kind == SCATTERED:
            for k in range(size):
                self.free[k] = self.chance.below(size) < count
        elif kind == RELATED:
            self.free_related(count)
        elif kind == RUNS or kind == RUNS_BY_VALUE:
            runs = LEAST_RUNS + self.chance.below(MOST_RUNS - LEAST_RUNS + 1)
            self.free_runs(count, runs, kind == RUNS_BY_VALUE)
        elif kind == ONE_RUN or kind == ONE_RUN_BY_VALUE:
            self.free_runs(count, 1, kind == ONE_RUN_BY_VALUE)
        elif kind == ONE_COSTLY:
            self.free_costly(count, 1)
        elif kind == SEVERAL_COSTLY:
            self.free_costly(count, 2 + self.chance.below(MOST_SEEDS - 1))
        for k in range(size):
            view = self.views[k]
            value = self.incumbent.value_of(view)
            # A value that the root has since ruled out cannot be kept.
            if not self.free[k] and engine.lb[view] <= value <= -engine.lb[view ^ 1]:
                self.keep(view)
        engine.ticks += 8 * size
        return True

    def free_runs(self, count: i32, runs: i32, by_value: bool) -> None:
        """Free runs of variables that are adjacent in the model, or in order of their values."""
        size: i32 = self.views.size()
        self.sorting.clear()
        for k in range(size):
            key: i64 = self.incumbent.value_of(self.views[k]) if by_value else 0
            self.sorting.push_back(keyed(key, k))
        if by_value:
            sort(self.sorting.begin(), self.sorting.end())
            self.engine.ticks += 16 * size
        for _ in range(runs):
            first = self.chance.below(size)
            for k in range((count + runs - 1) // runs):
                self.free[self.sorting[(first + k) % size].second] = True

    def aim_at(self, weights: dict[int, int]) -> None:
        """Name the terms of the objective, which gives two more kinds."""
        for view, weight in weights.items():
            if view >> 1 < self.graph.first_use.size() - 1:
                self.addends.push_back(Addend(weight, view))
        if self.addends.size() >= FEWEST_TERMS:
            self.freedom.resize(ALL_KINDS, FIRST_COSTLY_FREEDOM)

    def costly_variable(self) -> i32:
        """A term of the objective, the likelier the more it exceeds its least."""
        chosen, total = self.addends[0].view, 0.0
        for addend in self.addends:
            excess: f64 = self.incumbent.value_of(addend.view) - self.engine.root[addend.view]
            excess = sqrt(max(excess, 0.0) * addend.weight) + LEAST_ODDS
            total += excess
            if self.chance.fraction() * total < excess:
                chosen = addend.view
        self.engine.ticks += 3 * self.addends.size()
        return chosen >> 1

    def free_costly(self, count: i32, seeds: i32) -> None:
        """Free the variables nearest to some costly terms. A long constraint is a long way."""
        graph = self.graph
        self.met.assign(graph.first_use.size(), False)
        self.crossed.assign(graph.first.size(), False)
        self.rings.resize(RINGS)
        for ring in range(RINGS):
            self.rings[ring].clear()
        for _ in range(seeds):
            self.rings[0].push_back(self.costly_variable())
        for ring in range(RINGS):
            members = cython.address(self.rings[ring])
            while not members[0].empty() and count > 0:
                k = self.chance.below(members[0].size())
                variable = members[0][k]
                members[0][k] = members[0].back()
                members[0].pop_back()
                if not self.met[variable]:
                    self.met[variable] = True
                    if self.index_of[variable] != NONE:
                        self.free[self.index_of[variable]] = True
                        count -= 1
                    self.spread(variable, ring)

    def spread(self, variable: i32, ring: i32) -> None:
        """Put a variable's neighbours on the rings further out."""
        graph = self.graph
        for use in range(graph.first_use[variable], graph.first_use[variable + 1]):
            constraint = graph.uses[use]
            if self.crossed[constraint]:
                continue
            self.crossed[constraint] = True
            first, end = graph.first[constraint], graph.first[constraint + 1]
            distance = cython.cast(i32, sqrt(1.0 * (end - first)) * (0.5 + self.chance.fraction()))
            for k in range(first, end):
                self.rings[min(ring + 1 + distance, RINGS - 1)].push_back(graph.members[k])
            self.engine.ticks += 8 + 2 * (end - first)

    def free_related(self, count: i32) -> None:
        """Grow a region of the constraint graph, through small constraints more readily."""
        graph = self.graph
        self.met.assign(graph.first_use.size(), False)
        self.crossed.assign(graph.first.size(), False)
        self.frontier.clear()
        seeds = count
        while count > 0 and seeds > 0:
            if self.frontier.empty():
                self.frontier.push_back(self.views[self.chance.below(self.views.size())] >> 1)
                seeds -= 1
            k = self.chance.below(self.frontier.size())
            variable = self.frontier[k]
            self.frontier[k] = self.frontier.back()
            self.frontier.pop_back()
            if self.index_of[variable] != NONE and not self.free[self.index_of[variable]]:
                self.free[self.index_of[variable]] = True
                count -= 1
            for use in range(graph.first_use[variable], graph.first_use[variable + 1]):
                constraint = graph.uses[use]
                if self.crossed[constraint]:
                    continue
                self.crossed[constraint] = True
                first: i64 = graph.first[constraint]
                size = graph.first[constraint + 1] - first
                self.engine.ticks += 12
                for k in range(min(size, MOST_FOLLOWED)):
                    member = k if size <= MOST_FOLLOWED else self.chance.below(size)
                    other = graph.members[first + member]
                    if not self.met[other]:
                        self.met[other] = True
                        self.frontier.push_back(other)
