"""Sets aside the variables that only follow from others, and feed the output or the objective.

Such a variable is in one constraint, which gives it a value in its domain whatever the others are.
So it can be worked out afresh after they have moved. Setting one aside may free the next.
"""

from __future__ import annotations

from math import inf

from fzn_solver.parser.values import Var
from fzn_solver.scheduling.dominance.facts import MAXIMA, MINIMA, Call, Facts, Linear

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Derived:
    """`sign` is 1 to minimise the variable `objective`, and -1 to maximise it. With 0, the
    objective is left as it is defined.
    """

    def __init__(self, facts: Facts, objective: int | None, sign: int) -> None:
        self.facts = facts
        self.objective = objective
        self.sign = sign
        self.defines: dict[int, int] = {}  # call: variable; a user comes before what it uses
        # The variables behind the objective: 1 where a rise makes it worse, -1 where better.
        self.pulls: dict[int, set[int]] = {} if objective is None else {objective: {sign}}
        self.linear = True  # whether the objective is a linear function of them
        self.limits: list[Linear] = []  # what the objective's declared bound asks of them
        uses = [len(calls) for calls in facts.uses]
        pending = [x for x, count in enumerate(uses) if count == 1]
        while pending:
            x = pending.pop()
            for index in facts.uses[x]:
                call = facts.calls[index]
                if index not in self.defines and self.set_aside(x, call):
                    self.defines[index] = x
                    for other in set(call.variables) - {x}:
                        uses[other] -= 1
                        if uses[other] == 1:
                            pending.append(other)

    def remaining(self) -> list[Call]:
        return [call for index, call in enumerate(self.facts.calls) if index not in self.defines]

    def set_aside(self, x: int, call: Call) -> bool:
        facts = self.facts
        if len(facts.domains[x] or []) > 1 or call.variables.count(x) > 1:
            return False
        if x == self.objective and self.sign == 0:
            return False
        if any(x in limit.weights for limit in self.limits):
            return False
        if call.linear:
            return call.linear.is_equation() and self.set_sum_aside(x, call.linear)
        reach = self.reach(x, call)
        if reach is None or not all(self.fits(x, *reach)):
            return False
        if x in self.pulls:
            if call.stem != "int_div":
                return False
            self.linear = False
            for dividend in set(call.variables) - {x}:
                self.pulls.setdefault(dividend, set()).update(self.pulls[x])
        return True

    def set_sum_aside(self, x: int, equation: Linear) -> bool:
        own = equation.weights.get(x, 0)
        if abs(own) != 1:
            return False
        facts, base = self.facts, own * equation.constant
        weights = {y: -own * w for y, w in equation.weights.items() if y != x}  # x = base + these
        negated = {y: -w for y, w in weights.items()}
        above, below = self.fits(x, base + facts.least(weights), base - facts.least(negated))
        if x != self.objective and not (above and below):
            return False
        if not above:
            self.limits.append(Linear(negated, "le", base - facts.low[x], ""))
        if not below:
            self.limits.append(Linear(weights, "le", facts.high[x] - base, ""))
        for pull in self.pulls.get(x, ()):
            for y, weight in weights.items():
                self.pulls.setdefault(y, set()).add(pull if weight > 0 else -pull)
        return True

    def fits(self, x: int, low: Any, high: Any) -> tuple[bool, bool]:
        """Whether each bound of x is safe. The objective never worsens, which keeps one."""
        worse = self.sign if x == self.objective else 0
        return self.facts.low[x] <= low or worse < 0, high <= self.facts.high[x] or worse > 0

    def reach(self, x: int, call: Call) -> tuple[Any, Any] | None:
        """Bounds on x, if the call makes it a total function of the other arguments."""
        if call.stem in MAXIMA + MINIMA and call.peers[0] == Var(x) and call.peers[1:]:
            pick = max if call.stem in MAXIMA else min
            lows, highs = zip(*map(self.facts.bounds, call.peers[1:]), strict=True)
            return pick(lows), pick(highs)
        if call.stem not in ("int_div", "int_mod") or call.arguments[2] != Var(x):
            return None
        (low, high), divisor = self.facts.bounds(call.arguments[0]), call.arguments[1]
        if isinstance(divisor, Var) or divisor <= 0:
            return None
        if call.stem == "int_mod":
            return min(0, max(low, 1 - divisor)), max(0, min(high, divisor - 1))
        return _quotient(low, divisor), _quotient(high, divisor)


def _quotient(value: Any, divisor: int) -> Any:
    if abs(value) == inf:
        return value
    return value // divisor if value >= 0 else -(-value // divisor)
