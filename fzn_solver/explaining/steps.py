"""How a constraint of the flat model is traced back to what the user wrote.

Its *path* lists the steps that flattening took to reach it: loops, calls, names, and last the
constraint itself. MiniZinc sends it as one string: each step's number and then its values,
with a tab after each.
"""

from __future__ import annotations

from dataclasses import dataclass, field

from fzn_solver.explaining.sources import Source
from fzn_solver.explaining.syntax import Token

LONGEST_TEXT = 100
LONGEST_VALUE = 40


@dataclass
class Step:
    """A loop has `variables`, a name has `is_name`, and a constraint has `tokens`."""

    source: Source
    variables: list[str] = field(default_factory=list)
    is_name: bool = False
    tokens: list[Token] = field(default_factory=list)
    callee: str = ""  # the user's predicate that the path goes on in

    def place(self) -> str:
        return f"{self.source.path}:{self.source.line(self.tokens[0].start)}"


def read_path(text: str) -> tuple[str, ...]:
    return tuple(text.split("\t")[:-1])


class Constraint:
    """One constraint of the user's, for one value of each loop variable around it."""

    def __init__(self, text: str, steps: list[Step]) -> None:
        path = self.path = read_path(text)
        self.visits: list[tuple[Step, tuple[str, ...]]] = []
        position = 0
        while position < len(path):
            self.number = int(path[position])  # in the end, that of the constraint's own step
            step = steps[self.number]
            end = position + 1 + len(step.variables) + step.is_name
            self.visits.append((step, path[position + 1 : end]))
            position = end
        self.step = steps[self.number]

    def heading(self, names: dict[str, str]) -> str:
        """Its place, name and indices. `names` gives the user's names for FlatZinc's."""
        parts: list[str] = []
        details: list[str] = []
        indices: list[str] = []
        entry = ""
        for step, values in self.visits:
            if step.is_name:
                details.append(values[0])
            for variable, value in zip(step.variables, values, strict=False):
                indices.append(f"{variable} = {_cut(names.get(value, value), LONGEST_VALUE)}")
            if step.callee or step is self.step:
                details += [f"({', '.join(indices)})"] if indices else []
                parts.append(" ".join([entry + step.place(), *details]))
                entry, details, indices = f"in {step.callee} at ", [], []
        return ", ".join(parts)

    def text(self) -> str:
        return _cut(self.step.source.one_line(self.step.tokens), LONGEST_TEXT)


def _cut(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 3] + "..."
