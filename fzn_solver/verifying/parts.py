"""A constraint is a list of parts. A part gives *choices*: lists of cases, one of which holds.

A choice with no case is a contradiction. A part may leave out choices, and so only weaken the
reasoning; `holds` says what it means.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations, product
from math import inf

from fzn_solver.verifying.conditions import Case, Span, equation
from fzn_solver.verifying.domains import Domains

SIGNS = ((-inf, -1), (0, 0), (1, inf))
HUGE = 2**100
HUGE_EXPONENT = 200  # which takes a base of 2 beyond that


class Part:
    def __init__(self, variables: Iterable[int]) -> None:
        self.variables = list(variables)

    def holds(self, values: list[int]) -> bool:
        raise NotImplementedError

    def choices(self, domains: Domains, named: set[int]) -> Iterable[list[Case]]:
        """`named` are the variables that the step is about."""
        raise NotImplementedError


class Choice(Part):
    def __init__(self, cases: list[Case]) -> None:
        super().__init__({x for case in cases for condition in case for x in condition.variables})
        self.cases = cases

    def holds(self, values: list[int]) -> bool:
        return any(all(condition.holds(values) for condition in case) for case in self.cases)

    def choices(self, domains: Domains, named: set[int]) -> Iterable[list[Case]]:
        return [self.cases]


class Pairs(Part):
    """Each two items, which are tuples of variables, give a choice."""

    def __init__(self, items: list[tuple[int, ...]], cases: Callable[..., list[Case]]) -> None:
        super().__init__(x for item in items for x in item)
        self.items, self.cases = items, cases

    def holds(self, values: list[int]) -> bool:
        return all(Choice(self.cases(*pair)).holds(values) for pair in combinations(self.items, 2))

    def choices(self, domains: Domains, named: set[int]) -> Iterable[list[Case]]:
        """An item counts if the step names it. One that is fixed needs no naming."""
        items = []
        for item in self.items:
            low, high = domains.bounds(item[0])
            if low == high or not named.isdisjoint(item):
                items.append(item)
        return [self.cases(*pair) for pair in combinations(items, 2)]


class Different(Part):
    def holds(self, values: list[int]) -> bool:
        return len({values[x] for x in self.variables}) == len(self.variables)

    def choices(self, domains: Domains, named: set[int]) -> Iterable[list[Case]]:
        """None, unless no matching gives each variable a value of its own."""
        size = len(self.variables)
        options = [list(values_of(domains, x, size)) for x in self.variables]
        owner: dict[int, int] = {}
        scarce = [k for k in range(size) if len(options[k]) < size]  # the others always find one
        scarce.sort(key=lambda k: len(options[k]))
        is_possible = len(set(self.variables)) == size
        return [] if is_possible and all(augment(k, options, owner) for k in scarce) else [[]]


def values_of(domains: Domains, x: int, most: int) -> Iterator[int]:
    """All values, or else `most` numbers."""
    value, high = domains.bounds(x)
    if value == -inf or high == inf:
        yield from range(most)
        return
    for _ in range(most):
        if value > high:
            return
        yield value
        value = domains.next_value(x, value)


def augment(first: int, options: list[list[int]], owner: dict[int, int]) -> bool:
    """Give one more variable a value, by moving others along a path."""
    taker: dict[int, int] = {}  # by value: who would like it
    queue, held = [first], {k: value for value, k in owner.items()}
    for k in queue:
        for value in options[k]:
            if value not in taker:
                taker[value] = k
                if value in owner:
                    queue.append(owner[value])
                    continue
                while taker[value] != first:
                    owner[value], value = taker[value], held[taker[value]]
                owner[value] = first
                return True
    return False


class Tour(Part):
    """The nodes that are not their own successors all reach each other."""

    def __init__(self, successors: list[int], first: int) -> None:
        super().__init__(successors)
        self.nodes = dict(enumerate(successors, first))

    def is_connected(self, has_arc: Callable[[int, int], bool]) -> bool:
        visited = [node for node in self.nodes if not has_arc(node, node)]
        for backwards in (False, True):
            reached, rest = visited[:1], set(self.nodes) - set(visited[:1])
            for node in reached:
                found = [k for k in rest if (has_arc(k, node) if backwards else has_arc(node, k))]
                reached += found
                rest.difference_update(found)
            if not rest.isdisjoint(visited):
                return False
        return True

    def holds(self, values: list[int]) -> bool:
        return self.is_connected(lambda tail, head: values[self.nodes[tail]] == head)

    def choices(self, domains: Domains, named: set[int]) -> Iterable[list[Case]]:
        return [] if self.is_connected(lambda k, j: domains.meets(self.nodes[k], j, j)) else [[]]


class Product(Part):
    """x·y = z"""

    def holds(self, values: list[int]) -> bool:
        x, y, z = (values[variable] for variable in self.variables)
        return x * y == z

    def choices(self, domains: Domains, named: set[int]) -> Iterable[list[Case]]:
        x, y, z = self.variables
        for factor, other in ((x, y), (y, x)):
            low, high = domains.bounds(factor)
            if low == high:
                return [[equation([(low, other), (-1, z)])]]
        cases: list[Case] = []
        for x_sign, y_sign in product(SIGNS, SIGNS):
            xs, ys = common(domains.bounds(x), x_sign), common(domains.bounds(y), y_sign)
            corners = [a * b if a and b else 0 for a in xs for b in ys]
            cases.append([Span(x, *xs), Span(y, *ys), Span(z, min(corners), max(corners))])
        return [cases]


def common(one: tuple[float, float], other: tuple[float, float]) -> tuple[float, float]:
    return max(one[0], other[0]), min(one[1], other[1])


def power(base: int, exponent: int) -> int | None:
    """As MiniZinc has it, except that a huge result is only some other huge number."""
    if exponent < 0:
        return None if base == 0 else int(base ** (exponent % 2)) if abs(base) == 1 else 0
    return int(base ** min(exponent, HUGE_EXPONENT + exponent % 2))


class Power(Part):
    def holds(self, values: list[int]) -> bool:
        base, exponent, result = (values[variable] for variable in self.variables)
        return power(base, exponent) == result

    def choices(self, domains: Domains, named: set[int]) -> Iterable[list[Case]]:
        base, exponent = map(domains.bounds, self.variables[:2])
        is_fixed = base[0] == base[1] and exponent[0] == exponent[1]
        if exponent == (0, 0):
            return [[[Span(self.variables[2], 1, 1)]]]
        if not (is_fixed or (min(base[0], exponent[0]) >= 0 and base[0] + exponent[0] > 0)):
            return []
        least = power(base[0], exponent[0])  # from here, it rises with both
        most = power(base[1], exponent[1]) if max(base[1], exponent[1]) < inf else inf
        most = max(base[1], exponent[1] == 0) if base[1] in (0, 1) and not is_fixed else most
        if least is None or most is None:
            return [[]]
        # A result that was cut short is right only in its sign, and in being huge.
        low, high = least if least > -HUGE else -inf, most if most < HUGE else inf
        return [[[Span(self.variables[2], low, high)]]]
