"""Name a resource or a job after what its tasks have in common in the model's arrays."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from fzn_solver.tools.charts.names import Names, Place
from fzn_solver.tools.charts.vocabulary import Table, noun


class Member(NamedTuple):
    """A job or a machine, as one of a set."""

    number: int
    name: str  # "" if the set has no name


Trait = Callable[[Place], Member]


class Traits:
    def __init__(self, names: Names) -> None:
        self.names = names
        self.vocabulary = names.vocabulary

    def by_demands(self, demands: dict[Place, int]) -> str:
        """Name a resource after the one row or column of a matrix that has its tasks' demands."""
        names = set()
        for table in self.vocabulary.tables:
            for side in (0, 1) if len(table.axes) == 2 else ():
                tasks, resources = table.axes[side], table.axes[1 - side]
                if not demands or any(place.table.axes != [tasks] for place in demands):
                    continue
                cells = zip(table.indices(), table.items, strict=False)
                amounts = {
                    (index[side], index[1 - side]): self.names.value(x) for index, x in cells
                }
                names |= {
                    self.vocabulary.member_name(resources.set_name, member)
                    for member in resources.indices
                    if all(amounts[p.index[0], member] == units for p, units in demands.items())
                }
        return names.pop() if len(names) == 1 else ""

    def find(self, groups: list[list[Place]], indices_first: bool) -> Trait | None:
        """Find what the tasks of each group share, and those of no other group.

        That is an index, as a job's in `start[job, step]`, or the value in another array, as a
        machine's in `machine[job, step]`.
        """
        shapes = {tuple(place.table.axes) for group in groups for place in group}
        if len(shapes) != 1 or len(groups) < 2 or not all(groups):
            return None
        starts, words = groups[0][0].table, self.vocabulary.words
        crowded = any(len(group) > 1 for group in groups)  # or else any numbers would do
        others = [
            table for table in self.names.alike(starts) if crowded or table.value_set in words
        ]
        others.sort(key=lambda table: table.value_set not in words)
        values: list[Trait] = [partial(self.by_value, table) for table in others]
        indices: list[Trait] = [partial(self.by_index, k) for k in range(len(starts.axes))]
        for trait in indices + values if indices_first else values + indices:
            shared = [set(map(trait, group)) for group in groups]
            if len(set().union(*shared)) == len(groups) == sum(map(len, shared)):
                return trait
        return None

    def by_index(self, dimension: int, place: Place) -> Member:
        index, axis = place.index[dimension], place.table.axes[dimension]
        return Member(index, self.vocabulary.member_name(axis.set_name, index))

    def by_value(self, table: Table, place: Place) -> Member:
        value = self.names.value_at(place, table) or 0
        word = self.vocabulary.word(table.value_set, value)
        return Member(value, word or f"{noun(table.name)} {value}")
