"""The names in a model: its arrays, and the words for the members of its sets."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field

from fzn_solver.parser.model import Model
from fzn_solver.parser.values import Var

COMPILER_PREFIX = "X_INTRODUCED_"

Operand = Var | int | None  # None for a variable that the solver was not given
Index = tuple[int, ...]


@dataclass(frozen=True)
class Axis:
    set_name: str  # "" if it is unknown
    indices: range


@dataclass(eq=False)
class Table:
    """An array of integers, row by row. A single variable has no axes."""

    name: str
    axes: list[Axis]
    items: list[Operand]
    presences: list[Operand] = field(default_factory=list)  # if the items are optional
    value_set: str = ""
    is_variable: bool = True

    def indices(self) -> Iterator[Index]:
        return itertools.product(*(axis.indices for axis in self.axes))


@dataclass(frozen=True)
class Call:
    """A resource's constraint in the FlatZinc, with what the model calls it."""

    name: str
    rows: list[tuple[Operand, ...]]  # presence, start, duration and demand
    capacity: Operand


@dataclass
class Vocabulary:
    tables: list[Table]
    words: dict[str, dict[int, str]] = field(default_factory=dict)  # by set, then member
    calls: list[Call] = field(default_factory=list)
    # By variable: those that it equals under some condition.
    equals: dict[int, set[int]] = field(default_factory=dict)
    is_complete: bool = False  # whether it has every array, and not only those of the output

    def word(self, set_name: str, member: int) -> str:
        return self.words.get(set_name, {}).get(member, "")

    def member_name(self, set_name: str, member: int) -> str:
        """`lathe`, or else `machine 3`, or else nothing."""
        return self.word(set_name, member) or (
            f"{noun(set_name)} {member}" if set_name.isidentifier() else ""
        )


def noun(set_name: str) -> str:
    return set_name.lower() if set_name.isupper() or set_name.istitle() else set_name


def from_flatzinc(model: Model) -> Vocabulary:
    """FlatZinc itself names only what is in the output, and indexes it by numbers."""
    tables = []
    for output in model.outputs:
        # MiniZinc 2.10 passes a matrix as a nameless list, which leaves `[7]` for its 7th element.
        axes = [Axis("", range(low, high + 1)) for low, high in output.dimensions or []]
        if axes or own(output.name):
            tables.append(Table(own(output.name), axes, model.elements_of(output)))
    return Vocabulary(tables)


def own(name: str) -> str:
    return "" if name.startswith(COMPILER_PREFIX) else name
