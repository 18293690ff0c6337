"""Find each task in the model's arrays, and name it after its place there."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from fzn_solver.parser.model import Model
from fzn_solver.parser.values import Var
from fzn_solver.tools.charts.solution import Solution
from fzn_solver.tools.charts.vocabulary import Index, Operand, Table, Vocabulary, own


class Row(NamedTuple):
    """A present task, as a resource has it."""

    literal: int
    view: int  # of its start
    start: int
    duration: int


@dataclass(frozen=True)
class Place:
    """An element of an array."""

    table: Table
    index: Index
    position: int  # row by row


class Names:
    def __init__(
        self, model: Model, values: list[int], solution: Solution, vocabulary: Vocabulary
    ) -> None:
        self.model = model
        self.values = values
        self.solution = solution
        self.vocabulary = vocabulary
        self.places: dict[int, list[Place]] = defaultdict(list)  # by a variable, or its presence
        self.fixed: dict[int, list[Place]] = defaultdict(list)  # by value
        varying = {index for indices in solution.variables.values() for index in indices}
        for table in vocabulary.tables:
            if table.is_variable:
                self.enter(table, varying)

    def enter(self, table: Table, varying: set[int]) -> None:
        presences = table.presences or [1] * len(table.items)
        elements = zip(table.indices(), table.items, presences, strict=False)
        for position, (index, item, presence) in enumerate(elements):
            if not self.value(presence):
                continue
            place, value = Place(table, index, position), self.value(item)
            if isinstance(presence, Var):
                self.places[presence.index].append(place)
            if isinstance(item, Var) and item.index in varying:
                self.places[item.index].append(place)
            elif value is not None:
                self.fixed[value].append(place)

    def value(self, operand: Operand) -> int | None:
        return self.values[operand.index] if isinstance(operand, Var) else operand

    def value_at(self, place: Place, table: Table | None = None) -> int | None:
        return self.value((table or place.table).items[place.position])

    def locate(self, rows: list[Row]) -> dict[Row, Place]:
        """Find the start times in the arrays. One that is in doubt is left out."""
        candidates = {row: self.candidates(row) for row in rows}
        counts = Counter(t for places in candidates.values() for t in {p.table for p in places})

        def merit(place: Place) -> tuple[bool, bool, int, bool]:
            # Of two arrays with words, the optional one tells more: which mode was chosen.
            worded, optional = self.has_words(place.table), bool(place.table.presences)
            return worded, worded and optional, counts[place.table], not optional

        found = {row: max(places, key=merit) for row, places in candidates.items() if places}
        return found | self.locate_fixed(rows, found)

    def candidates(self, row: Row) -> list[Place]:
        variables = self.solution.variables.get(row.view, [])
        places = self.places_of(variables + self.solution.flags.get(row.literal, []), row.start)
        if all(place.table.presences for place in places):
            # An optional start may be a copy of the one that has the name.
            equals = {x for variable in variables for x in self.vocabulary.equals.get(variable, ())}
            originals = [p for p in self.places_of(equals, row.start) if not p.table.presences]
            places += originals if len(originals) == 1 else []
        return places

    def places_of(self, variables: Iterable[int], value: int) -> list[Place]:
        places = (place for variable in variables for place in self.places[variable])
        return [place for place in places if self.value_at(place) == value]

    def locate_fixed(self, rows: list[Row], found: dict[Row, Place]) -> dict[Row, Place]:
        """The compiler fixed these starts, which leaves their values and durations to go by."""
        durations = {table: self.durations_of(table, found) for table in tables_in(found)}
        claims: dict[Place, list[Row]] = defaultdict(list)
        for row in set(rows) - set(found):
            if self.is_fixed(row):
                places = [
                    place
                    for place in self.fixed[row.start]
                    if place.table in durations
                    and all(self.value_at(place, t) == row.duration for t in durations[place.table])
                ]
                if len(places) == 1:
                    claims[places[0]].append(row)
        return {claimants[0]: place for place, claimants in claims.items() if len(claimants) == 1}

    def durations_of(self, starts: Table, found: dict[Row, Place]) -> list[Table]:
        """The first array that has the durations of the tasks found in `starts`, if any."""
        known = [(row, place) for row, place in found.items() if place.table is starts]
        return [
            table
            for table in self.alike(starts)
            if all(self.value_at(place, table) == row.duration for row, place in known)
        ][:1]

    def is_fixed(self, row: Row) -> bool:
        return row.view not in self.solution.variables

    def breaks_among(self, rows: list[Row], found: dict[Row, Place]) -> set[Row]:
        """The fixed tasks that are no decision of the model's: they only block their resource."""
        if not (found and self.vocabulary.is_complete):
            return set()
        tables, taken = tables_in(found), set(found.values())
        free = {
            start: [place for place in places if place not in taken]
            for start, places in self.fixed.items()
        }
        undecided = {place.table for places in self.places.values() for place in places} - tables
        return {
            row
            for row in rows
            if self.is_fixed(row) and row not in found
            if all(place.table in undecided for place in free.get(row.start, []))
        }

    def label(self, place: Place, with_array: bool) -> str:
        """`roof` and `axle 2` where there are words, and else `start[1,2]`."""
        table = place.table
        parts = [
            self.vocabulary.word(axis.set_name, index) or str(index)
            for axis, index in zip(table.axes, place.index, strict=True)
        ]
        if self.has_words(table):
            return " ".join([table.name] * with_array + parts)
        return f"{table.name}[{','.join(parts)}]" if parts else table.name

    def variable_name(self, row: Row) -> str:
        indices = self.solution.variables.get(row.view, [])
        return next(filter(None, (own(self.model.variable_name(i)) for i in indices)), "")

    def has_words(self, table: Table) -> bool:
        return any(axis.set_name in self.vocabulary.words for axis in table.axes)

    def alike(self, starts: Table) -> list[Table]:
        return [t for t in self.vocabulary.tables if t is not starts and t.axes == starts.axes]


def tables_in(found: dict[Row, Place]) -> set[Table]:
    return {place.table for place in found.values()}
