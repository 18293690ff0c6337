"""Restates a model over grids: the variable x comes to stand for (x - phase) / unit.

Nothing here relies on dominance. The new model has exactly the solutions that lie on the grids.
"""

from __future__ import annotations

from math import gcd, inf

from fzn_solver.parser.editing import Copy
from fzn_solver.parser.model import Model
from fzn_solver.parser.values import IntSet, Var
from fzn_solver.scheduling.dominance.facts import ENDLESS, LARGEST, Call, Facts, Unfit, flat
from fzn_solver.scheduling.dominance.screening import STARTS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    Grid = tuple[int, int]

PLAIN = (1, 0)


class Rescaling:
    def __init__(self, original: Model, facts: Facts, grids: dict[int, Grid]) -> None:
        self.copy = Copy(original)
        self.grids = grids
        self.twins: dict[int, Var] = {}
        for x, grid in grids.items():
            domain = facts.domains[x]
            if domain is not None:
                self.copy.set_domain(x, IntSet(_coarse_ranges(domain, *grid)))
            if facts.high[x] - facts.low[x] == inf:
                self.stated(Var(x))  # its twin keeps it within the range of the integers
        for index, call in enumerate(facts.calls):
            if any(x in grids for x in call.variables):
                self.copy.set_arguments(index, self.restated(call))

    def grid(self, operand: Any) -> Grid:
        return self.grids.get(operand.index, PLAIN) if isinstance(operand, Var) else PLAIN

    def stated(self, value: Any) -> Any:
        """An argument in the user's units, through twins that an equation ties to the grid."""
        if isinstance(value, list):
            return [self.stated(element) for element in value]
        unit, phase = self.grid(value)
        if unit == 1:
            return value
        if value.index not in self.twins:
            twin = self.twins[value.index] = self.copy.add_twin(value.index)
            self.copy.add_constraint("int_lin_eq", [[1, -unit], [twin, value], phase])
        return self.twins[value.index]

    def restated(self, call: Call) -> list[Any]:
        arguments = call.arguments
        if call.stem.startswith("int_lin_"):
            return self.restated_sum(call) + arguments[3:]
        places = call.places
        if call.linear and call.stem != "int_plus":
            places = [0, 1]
            if call.linear.relation == "le" and not all(isinstance(a, Var) for a in arguments[:2]):
                return self.restated_bound(call)
        peers = flat([arguments[place] for place in places])
        unit, phase = max(map(self.grid, peers), default=PLAIN)
        wanted = dict.fromkeys(places, (unit, phase))
        if call.stem in STARTS:
            wanted[STARTS[call.stem] + 1] = unit, 0
        if not all(self.lies_on(arguments[place], grid) for place, grid in wanted.items()):
            wanted = {}
        return [
            _coarse(argument, *wanted[place]) if place in wanted else self.stated(argument)
            for place, argument in enumerate(arguments)
        ]

    def lies_on(self, argument: Any, grid: Grid) -> bool:
        return all(
            self.grid(x) == grid if isinstance(x, Var) else x % grid[0] == grid[1]
            for x in flat([argument])
        )

    def restated_sum(self, call: Call) -> list[Any]:
        assert call.linear
        weights, constant = [], call.linear.constant
        for x, weight in call.linear.weights.items():
            unit, phase = self.grids.get(x, PLAIN)
            weights.append(weight * unit)
            constant -= weight * phase
        divisor = gcd(*weights, 0 if call.linear.relation == "le" else constant) or 1
        weights, constant = [weight // divisor for weight in weights], constant // divisor
        if max(map(abs, [constant, *weights])) >= LARGEST:
            raise Unfit
        return [weights, [Var(x) for x in call.linear.weights], constant]

    def restated_bound(self, call: Call) -> list[Any]:
        """A comparison of a variable with a constant, which may be off the grid."""
        arguments = list(call.arguments)
        place = int(isinstance(arguments[0], Var))  # of the constant
        unit, phase = self.grid(arguments[1 - place])
        value = arguments[place] - phase
        down = (call.stem in ("int_le", "int_gt")) == (place == 1)
        arguments[place] = value // unit if down else -(-value // unit)
        return arguments


def _coarse(value: Any, unit: int, phase: int) -> Any:
    if isinstance(value, list):
        return [_coarse(element, unit, phase) for element in value]
    return value if isinstance(value, Var) else (value - phase) // unit


def _coarse_ranges(ranges: list[tuple[int, int]], unit: int, phase: int) -> list[tuple[int, int]]:
    coarse: list[tuple[int, int]] = []
    for low, high in ranges:
        first = low if low <= -ENDLESS else -((phase - low) // unit)
        last = high if high >= ENDLESS else (high - phase) // unit
        if first <= last:
            if coarse and coarse[-1][1] + 1 == first:
                first = coarse.pop()[0]
            coarse.append((first, last))
    return coarse
