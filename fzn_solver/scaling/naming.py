"""Describes a variable in the user's words, although MiniZinc has named most of them itself."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from itertools import product
from typing import Any

from fzn_solver.parser.errors import InputError, one_line
from fzn_solver.parser.model import FLOAT_DECLARATION, Model
from fzn_solver.parser.values import FloatVar, Var
from fzn_solver.scaling.calls import Unscalable

INTRODUCED = "X_INTRODUCED_"
CONTINUOUS = (
    "{} is a continuous variable: pycumul solves floats only where they are computed from "
    "integers. Define it with `=`, as in `var float: t = max(0.5 * x, 1.5)`, or count it in "
    "small units, as in `var int: cents`"
)
UNNAMED_CONTINUOUS = (
    "a local or optional float, used with {}, is a continuous variable: pycumul solves floats only "
    "where they are computed from integers. Define a local one with `=`. In place of `<>` or a "
    "`where` on variables, write `if … then … else 0.0 endif`"
)


class Names:
    """Slow, and only for messages."""

    def __init__(self, model: Model) -> None:
        self.path = model.path
        described = model.describe()
        self.constraints: list[dict[str, Any]] = described["constraints"]
        self.names: dict[int, str] = {}
        for index, variable in enumerate(described["variables"]):
            self.give(Var(index), variable["name"])
        for name, value, dimensions in described["outputs"]:
            cells = product(*[range(low, high + 1) for low, high in dimensions or []])
            for cell, member in zip(cells, value if dimensions else [value], strict=True):
                self.give(member, f"{name}[{','.join(map(str, cell))}]" if cell else name)
        self.neighbours: dict[int, list[list[int]]] = {}
        for constraint in self.constraints:
            variables = list(_variables(constraint["arguments"]))
            if constraint["name"] == FLOAT_DECLARATION:
                self.give_declared(*constraint["arguments"][:2])
                continue
            for index in variables:
                self.neighbours.setdefault(index, []).append(variables)
        self.objective = next(_variables(described["objective"]), None)

    def give(self, value: object, name: str, words: str = "`{}`") -> None:
        if isinstance(value, Var | FloatVar) and not name.startswith(INTRODUCED):
            self.names.setdefault(value.index, words.format(name))

    def give_declared(self, name: object = "", value: object = None) -> None:
        self.give(value, str(name))
        for position, member in enumerate(value if isinstance(value, list) else []):
            self.give(member, str(name), f"element {position + 1} of `{{}}`")

    def nearest(self, variables: list[int]) -> str:
        """The name of one of these, or else of the variable fewest constraints away."""
        queue, seen = deque(variables), set(variables)
        while queue:
            index = queue.popleft()
            if index in self.names:
                return self.names[index]
            for others in self.neighbours.get(index, []):
                queue.extend(other for other in others if other not in seen)
                seen.update(others)
        return "the objective" if self.objective in seen else "an unnamed variable"

    def unscalable(self, problem: Unscalable) -> InputError:
        variables = list(
            _variables([problem.subject, self.constraints[problem.source]["arguments"]])
        )
        if problem.subject is not None:
            variables = variables[:1]
        return self.error(problem.source, problem.cause.format(self.nearest(variables)))

    def continuous(self, sources: dict[int, int]) -> InputError:
        index = min(sources, key=lambda i: (i not in self.names, i))
        cause = CONTINUOUS if index in self.names else UNNAMED_CONTINUOUS
        return self.error(sources[index], cause.format(self.nearest([index])))

    def error(self, source: int, cause: str) -> InputError:
        return InputError(one_line(f"{self.path}:{self.constraints[source]['line']}: {cause}"))


def _variables(value: object) -> Iterator[int]:
    if isinstance(value, Var | FloatVar):
        yield value.index
    elif isinstance(value, list):
        for member in value:
            yield from _variables(member)
