"""Plain Python forms of a model's expressions, as `Model.decode` gives them.

They are written out because importing `dataclasses` would double the solver's start-up time.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _Value:
    def __eq__(self, other: object) -> bool:
        return type(self) is type(other) and vars(self) == vars(other)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, vars(self).values()))})"


class Var(_Value):
    """The variable at `index` in `Model.variables`."""

    def __init__(self, index: int) -> None:
        self.index = index


class FloatVar(_Value):
    """The float variable at `index` in `Model.variables`."""

    def __init__(self, index: int) -> None:
        self.index = index


class IntSet(_Value):
    """Sorted, disjoint, non-adjacent (low, high) ranges."""

    def __init__(self, ranges: list[tuple[int, int]]) -> None:
        self.ranges = ranges


class Annotation(_Value):
    def __init__(self, name: str, arguments: list[Any]) -> None:
        self.name = name
        self.arguments = arguments
