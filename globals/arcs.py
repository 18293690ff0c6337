"""A graph with a literal on each arc, such as `x = v` on the arc from a variable to a value."""

from __future__ import annotations

import cython

from fzn_solver.engine.builder import Refused

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import FALSE, LIMIT
    from fzn_solver.native import Integer, i32, vector


class Arcs:
    """The arcs from source `s` are `first[s]..first[s + 1] − 1`, by rising target."""

    def __init__(self, sources: i32, targets: i32) -> None:
        self.sources: i32 = sources
        self.targets: i32 = targets
        self.first: vector[i32]
        self.first.resize(sources + 1, 0)
        self.target: vector[i32]
        self.literal: vector[i32]

    def add(self, target: i32, literal: i32) -> None:
        self.target.push_back(target)
        self.literal.push_back(literal)

    def find(self, source: i32, target: i32) -> i32:
        """An arc's literal, or FALSE if there is no such arc."""
        low, high = self.first[source], self.first[source + 1]
        while low < high:
            middle = (low + high) >> 1
            if self.target[middle] == target:
                return self.literal[middle]
            if self.target[middle] < target:
                low = middle + 1
            else:
                high = middle
        return FALSE

    def reversed(self) -> Arcs:
        result = Arcs(self.targets, self.sources)
        for target in self.target:
            result.first[target + 1] += 1
        for k in range(self.targets):
            result.first[k + 1] += result.first[k]
        result.target.resize(self.target.size())
        result.literal.resize(self.target.size())
        filled: vector[i32] = vector[i32]()
        filled.resize(self.targets, 0)
        for source in range(self.sources):
            for arc in range(self.first[source], self.first[source + 1]):
                target = self.target[arc]
                place = result.first[target] + filled[target]
                filled[target] += 1
                result.target[place], result.literal[place] = source, self.literal[arc]
        return result


def value_arcs(builder: Builder, views: list[Integer], values: list[Integer]) -> Arcs:
    """From each view to the places of its values in `values`, which is sorted and has them all."""
    place = {value: k for k, value in enumerate(values)}
    arcs = Arcs(len(views), len(values))
    for source in range(arcs.sources):
        view: i32 = views[source]
        builder.encode_values(view, len(values))
        for value in builder.values(view):
            literal = builder.equals(view, value)
            if builder.truth(literal) >= 0:
                arcs.add(place[value], literal)
        arcs.first[source + 1] = arcs.target.size()
    return arcs


def confine_to_indices(builder: Builder, views: list[Integer], first: Integer) -> None:
    """Confine the views to as many indices, from `first`."""
    last = first + len(views) - 1
    if views and (first < -LIMIT or last > LIMIT):
        raise Refused("indices beyond ±2^60 cannot be represented")
    for view in views:
        builder.restrict(view, first, last)


def index_arcs(builder: Builder, views: list[Integer], first: Integer) -> Arcs:
    """Which indices each view may take, once `confine_to_indices` has succeeded."""
    return value_arcs(builder, views, list(range(first, first + len(views))))
