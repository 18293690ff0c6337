"""Finds a grid of times that holds a best schedule, such as whole hours in a model of seconds.

Some variables are chosen as *times*. Each has a phase, and its grid is phase + k·unit. Take any
solution and any θ in 0..unit-1, and move each time to the last point of its grid that is at most θ
later. Derived variables are worked out afresh (derived.py), and the rest keep their values. The
move is monotone, fixes the grid, and commutes with adding a multiple of the unit. So it keeps:

- x - y + rest ≤ c, or = c, if `rest` is always a multiple of the unit and the phases of x and y
  differ by c. Either time may be missing, so this covers bounds and holes. A true condition stays
  true, which is enough for b → C but not for b ↔ C.
- A maximum, minimum or element, among times and constants of one phase.
- A resource whose starts have one phase and whose durations are multiples of the unit: a task
  that ended before another began still does, so those that overlap now all overlapped before.

With θ = 0 no time rises. That also keeps any upper bound on a positive sum of times, and cannot
worsen an objective that grows with them. If the objective pulls both ways, it must be linear: the
mean of each time over all θ is its old value, so some θ is no worse.

A *mirrored* time, such as earliness, is one whose negation moves in this way.

The choice of times is a guess, and each constraint on one is then held against this list. Each
condition is a congruence. A spanning forest of them gives the phases, and the unit is the greatest
common divisor of what the others miss by.
"""

from __future__ import annotations

from math import gcd

from fzn_solver.parser.values import Var
from fzn_solver.scheduling.dominance.derived import Derived
from fzn_solver.scheduling.dominance.facts import ENDLESS, LARGEST, Call, Facts, Linear, Unfit
from fzn_solver.scheduling.dominance.screening import STARTS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

ZERO = -1  # stands for a time that is always 0


def find_grids(facts: Facts, derived: Derived) -> dict[int, tuple[int, int]]:
    """The unit and phase of each variable that has a grid. Raises `Unfit` if there is none."""
    grains = facts.grains()
    sides = choose_times(facts, derived, grains)
    conditions = Conditions(facts, derived, grains, sides)
    phases = conditions.solve()
    unit = conditions.unit
    if not (sides and 1 < unit < LARGEST):
        raise Unfit
    grids = {x: (unit, side * phases[x] % unit) for x, side in sides.items()}
    aside = set(derived.defines.values())
    for x, grain in enumerate(grains):
        if grain % unit == 0 and x not in aside and facts.low[x] < facts.high[x]:
            grids[x] = unit, 0
    # The sums behind the objective move in steps too.
    for index, x in reversed(derived.defines.items()):
        equation = facts.calls[index].linear
        if equation and x in derived.pulls:
            step, rest = 0, equation.constant
            for y, weight in equation.weights.items():
                if y != x:
                    size, phase = grids.get(y, (1, 0))
                    step, rest = gcd(step, weight * size), rest - weight * phase
            if 1 < step < LARGEST:
                grids[x] = step, equation.weights[x] * rest % step
    return grids


def choose_times(facts: Facts, derived: Derived, grains: list[int]) -> dict[int, int]:
    """The starts, and all that is compared with them: 1 for a time, and -1 for a mirrored one."""
    sides: dict[int, int] = {}
    pending: list[int] = []

    def add(operands: list[Any], side: int) -> None:
        for x in [operand.index for operand in operands if isinstance(operand, Var)]:
            if x not in sides and grains[x] == 1:
                sides[x] = side
                pending.append(x)

    def pair_in(linear: Linear) -> dict[int, int]:
        fine = {x: w for x, w in linear.weights.items() if abs(w) * grains[x] == 1}
        return fine if len(fine) == 2 else {}

    calls = derived.remaining()
    for call in calls:
        if call.stem in STARTS:
            add(call.peers, 1)
    if not sides:
        for call in calls:
            if call.linear and call.linear.form and call.linear.relation == "le":
                pair = pair_in(call.linear)
                add([Var(x) for x in pair if sum(pair.values()) == 0], 1)
    seen = set(derived.defines)
    while pending:
        x = pending.pop()
        for index in facts.uses[x]:
            if index not in seen:
                seen.add(index)
                call = facts.calls[index]
                add(call.peers, sides[x])
                pair = pair_in(call.linear) if call.linear else {}
                for y in pair if x in pair else ():
                    add([Var(y)], -sides[x] * pair[x] * pair[y])
    return sides


class Conditions:
    """The congruences that the proof needs. Phases are those of side·x."""

    def __init__(
        self, facts: Facts, derived: Derived, grains: list[int], sides: dict[int, int]
    ) -> None:
        self.facts = facts
        self.grains = grains
        self.sides = sides
        self.unit = 0
        self.gaps: dict[int, list[tuple[int, int]]] = {x: [] for x in [ZERO, *sides]}
        # Whether θ = 0 will do.
        self.falling = all(derived.pulls.get(x, {side}) == {side} for x, side in sides.items())
        if not (self.falling or derived.linear):
            raise Unfit
        for call in derived.remaining():
            if any(x in sides for x in call.variables):
                self.keep_call(call)
        for limit in derived.limits:
            self.keep_linear(limit)
        for x in sides:
            self.keep_domain(x)

    def divide(self, number: int) -> None:
        self.unit = gcd(self.unit, number)
        if self.unit == 1:
            raise Unfit

    def relate(self, x: int, y: int, gap: int) -> None:
        """x - y ≡ gap"""
        self.gaps[y].append((x, gap))
        self.gaps[x].append((y, -gap))

    def keep_domain(self, x: int) -> None:
        side, domain = self.sides[x], self.facts.domains[x] or []
        for low, high in domain:
            first, last = sorted([side * low, side * high])
            for end in [first] if self.falling else [first, last]:
                if abs(end) < ENDLESS:
                    self.relate(x, ZERO, end)

    def keep_call(self, call: Call) -> None:
        if call.linear:
            self.keep_linear(call.linear)
            return
        if any(x in self.sides for x in call.others):
            raise Unfit
        times = [p.index for p in call.peers if isinstance(p, Var) and p.index in self.sides]
        leader, side = times[0], self.sides[times[0]]
        for peer in call.peers:
            if not isinstance(peer, Var):
                self.relate(leader, ZERO, side * peer)
            elif peer.index not in self.sides:
                self.divide(self.grains[peer.index])
                self.relate(leader, ZERO, 0)
            elif self.sides[peer.index] == side:
                self.relate(leader, peer.index, 0)
            else:
                raise Unfit
        if call.stem in STARTS:
            if side < 0:
                raise Unfit
            for duration in call.arguments[STARTS[call.stem] + 1]:
                self.divide(self.grains[duration.index] if isinstance(duration, Var) else duration)

    def keep_linear(self, linear: Linear) -> None:
        sides, constant = self.sides, linear.constant
        times = {x: w * sides[x] for x, w in linear.weights.items() if x in sides}
        if not times or self.tests_lone_value(linear):
            return
        if linear.relation == "ne":
            raise Unfit
        if linear.form == "reif":
            # Of a bound and its negation, one is an upper bound, which may be off the grid.
            if linear.relation != "le" or len(times) > 1 or not self.falling:
                raise Unfit
            constant += sum(times.values()) > 0
        elif linear.relation == "le" and self.falling and min(times.values()) > 0:
            return
        by_weight = {w: x for x, w in times.items() if abs(w) == 1}
        if len(by_weight) != len(times):
            raise Unfit
        self.relate(by_weight.get(1, ZERO), by_weight.get(-1, ZERO), constant)
        for x, weight in linear.weights.items():
            if x not in sides:
                self.divide(weight * self.grains[x])

    def tests_lone_value(self, linear: Linear) -> bool:
        """x = c or x ≠ c, where c has no neighbour in the domain, like the 0 of an absent start.

        No time leaves its range of the domain, so the answer stays the same.
        """
        if linear.relation == "le" or len(linear.weights) != 1:
            return False
        ((x, weight),) = linear.weights.items()
        value = weight * linear.constant
        return abs(weight) == 1 and (value, value) in (self.facts.domains[x] or [])

    def solve(self) -> dict[int, int]:
        phases: dict[int, int] = {}
        for root in self.gaps:
            pending = [] if root in phases else [root]
            phases.setdefault(root, 0)
            while pending:
                y = pending.pop()
                for x, gap in self.gaps[y]:
                    if x not in phases:
                        phases[x] = phases[y] + gap
                        pending.append(x)
                    self.divide(phases[x] - phases[y] - gap)
        return phases
