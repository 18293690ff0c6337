# cython: boundscheck=True
"""Checks a certificate, line by line. docs/certificates.md has the format.

Between steps, the domains hold what is true of every solution that is better than `limit`.
"""

from __future__ import annotations

from math import inf

import cython

from fzn_solver.verifying.conditions import Row, Span, outside
from fzn_solver.verifying.theory import Invalid

if not cython.compiled:
    from typing import Any

    from fzn_solver.native import Text, i32, i64, i128, magnitude, vector, wide
    from fzn_solver.verifying.domains import Domains
    from fzn_solver.verifying.meanings import Sides
    from fzn_solver.verifying.records import (
        AT_LEAST,
        BELOW,
        EQUAL,
        INFINITE,
        UNEQUAL,
        Addend,
        Atom,
    )
    from fzn_solver.verifying.resource import Resource
    from fzn_solver.verifying.theory import Theory

# Each comparison's kind, and what to add to its value.
COMPARISONS = {">=": (AT_LEAST, 0), "<=": (BELOW, 1), "==": (EQUAL, 0), "!=": (UNEQUAL, 0)}


class Inequality:
    """guard → Σ weight·variable ≤ limit, in machine integers: most inferences are by these."""

    def __init__(self) -> None:
        self.guard: vector[Atom]
        self.addends: vector[Addend]
        self.limit: i64 = 0

    def refutes(self, domains: Domains) -> bool:
        for atom in self.guard:
            if domains.truth(atom) <= 0:
                return False
        least: i128 = 0
        for addend in self.addends:
            x = addend.variable
            bound = domains.low[x] if addend.weight > 0 else domains.high[x]
            if magnitude(bound) == INFINITE or magnitude(least) >> 125:
                return False
            least += wide(addend.weight) * bound
        return least > self.limit


class Checker:
    def __init__(self, theory: Theory) -> None:
        self.theory: Theory = theory
        self.domains: Domains = theory.domains
        self.atoms: vector[Atom]  # the first has the number 1
        self.last: i64 = len(theory.calls)  # the number of the last step
        # The nogoods, and after them the inferences for the next one: atoms that cannot all hold.
        self.numbers: vector[i64]
        self.steps: vector[vector[i32]]
        self.nogoods: i64 = 0
        self.quick: dict[int, Inequality | Resource | None] = {}  # by tag
        self.stamps: vector[i64]  # by variable: the last inference that named it
        self.sign: int = -1 if theory.goal == "maximize" else 1
        self.limit: Any = inf  # on the objective times `sign`, as are the next two
        self.best: Any = inf
        self.bound: Any = None  # once it is concluded
        # The line being read.
        self.at: Text = b""
        self.premises: vector[i32]

    def read(self, line: bytes) -> None:
        """Raises `Invalid`, or ValueError for what is no step."""
        self.at = line
        kind = self.at[0]
        if self.bound is not None or len(line) < 2 or self.at[1] not in b" \r\n":
            raise ValueError
        self.at += 1
        if kind == 105:  # i
            self.inference()
        elif kind == 110:  # n
            self.nogood()
        else:
            return self.rare_step(*line.decode().split())
        while self.has_number():  # steps that were not needed
            self.number()
        if self.at[0] not in b"\r\n":
            raise ValueError

    # Words

    def has_number(self) -> bool:
        while self.at[0] == 32:
            self.at += 1
        is_digit: bool = 48 <= self.at[self.at[0] == 45] <= 57
        return is_digit

    def number(self) -> i64:
        if not self.has_number():
            raise ValueError
        sign: i64 = -1 if self.at[0] == 45 else 1
        value: i64 = 0
        self.at += sign < 0
        while 48 <= self.at[0] <= 57:
            if value >> 56:
                raise ValueError
            value = 10 * value + self.at[0] - 48
            self.at += 1
        return sign * value

    def known(self, number: i64) -> i32:
        if not 0 < magnitude(number) <= self.atoms.size():
            raise Invalid(f"there is no atom {number}")
        return number

    def atom(self, number: i32) -> Atom:
        atom = self.atoms[(number if number > 0 else -number) - 1]
        atom.kind ^= number < 0
        return atom

    def next_step(self, number: i64) -> None:
        if number <= self.last:
            raise Invalid("its number is not above all earlier ones")
        self.last = number

    def read_premises(self) -> None:
        self.next_step(self.number())
        self.premises.clear()
        while self.has_number():
            number = self.number()
            if number == 0:
                break
            self.premises.push_back(self.known(number))

    # The frequent steps

    def assume_premises(self) -> None:
        self.stamps.resize(self.domains.low.size(), 0)
        for number in self.premises:
            self.stamps[self.atom(number).variable] = self.last
            if not self.domains.is_empty:
                self.domains.assume(self.atom(number))

    def keep_step(self) -> None:
        self.numbers.push_back(self.last)
        self.steps.push_back(self.premises)

    def inference(self) -> None:
        self.read_premises()
        if self.has_number():
            self.premises.push_back(-self.known(self.number()))
        tags = []
        while not self.has_number() and self.at[0] == 99 and self.at[1] == 58:  # c:
            self.at += 2
            tags.append(self.number())
        if self.domains.is_empty:
            return
        for tag in tags:  # first, as it may add variables
            if tag not in self.quick:
                self.quick[tag] = self.theory.meaning(tag).resource
        mark = self.domains.mark()
        self.assume_premises()
        if not (self.domains.is_empty or (len(tags) == 1 and self.is_quick(self.quick[tags[0]]))):
            self.theory.refute(tags, {self.atom(number).variable for number in self.premises}, [])
        self.domains.undo(mark)
        self.keep_step()

    def is_quick(self, test: object) -> bool:
        if isinstance(test, Inequality):
            return cython.cast(Inequality, test).refutes(self.domains)
        return test is not None and cython.cast(Resource, test).refutes(
            self.stamps.data(), self.last
        )

    def find(self, number: i64) -> i64:
        low: i64 = 0
        high = self.numbers.size()
        while low < high:
            middle = (low + high) >> 1
            low, high = (middle + 1, high) if self.numbers[middle] < number else (low, middle)
        if low == self.numbers.size() or self.numbers[low] != number:
            raise Invalid(f"there is no step {number} that it may use")
        return low

    def nogood(self) -> None:
        self.read_premises()
        domains = self.domains
        if domains.is_empty:
            return
        mark = domains.mark()
        self.assume_premises()
        while self.has_number() and not domains.is_empty:
            self.apply(self.find(self.number()))
        if not domains.is_empty:
            raise Invalid("its steps lead to no contradiction")
        domains.undo(mark)
        self.numbers.resize(self.nogoods)
        self.steps.resize(self.nogoods)
        self.keep_step()
        self.nogoods += 1
        self.apply(self.nogoods - 1)
        for k in range(2 if self.premises.size() == 2 else 0):  # it may forbid a range
            low, high = self.atom(self.premises[k]), self.atom(self.premises[1 - k])
            if low.variable == high.variable and low.kind == AT_LEAST and high.kind == BELOW:
                domains.exclude(low.variable, low.value, high.value - 1)

    def apply(self, step: i64) -> None:
        """If all but one of its atoms hold, the last does not."""
        last: i32 = 0
        for number in self.steps[step]:
            if self.domains.truth(self.atom(number)) <= 0 and number != last:
                if last != 0:
                    return
                last = number
        if last == 0:
            self.domains.is_empty = True
        else:
            self.domains.assume(self.atom(-last))

    # The other steps

    def rare_step(self, kind: str, *rest: str) -> None:
        theory = self.theory
        tags = [int(word[2:]) for word in rest if word.startswith("c:")]
        words = [word for word in rest if not word.startswith("c:")]
        if kind == "a":
            self.add_atom(*words)
        elif kind == "d":
            if not self.domains.is_empty:
                self.forget(self.find(int(words[0])))
        elif kind == "b":
            end = words.index("0")
            statements = [self.sides(self.known(int(word))) for word in words[1:end]]
            if words[end + 1 :]:
                row = Row(self.terms(words[end + 2 :]), int(words[end + 1]))
                statements.append(([[row]], [[row.negated()]]))
            theory.define_boolean(words[0], statements)
        elif kind == "v":
            theory.define_sum(words[0], self.terms(words[1:]))
        elif kind == "h":
            theory.name_helper(words[0], tags[0], int(words[1]))
        elif kind == "l":
            self.next_step(int(words[0]))
            self.add_row(int(words[1]), Row(self.terms(words[3:]), int(words[2])), tags)
        elif kind == "r":
            self.next_step(int(words[0]))
            tasks = zip(
                map(theory.variable, words[2::3]),
                map(int, words[3::3]),
                map(int, words[4::3]),
                strict=True,
            )
            if not self.domains.is_empty:
                theory.add_resource(self.last, list(tasks), int(words[1]), tags)
        elif kind == "o" and theory.goal != "satisfy":
            self.limit = min(self.limit, self.sign * int(words[0]))
            ends = (-inf, self.limit - 1) if self.sign > 0 else (1 - self.limit, inf)
            self.domains.narrow(theory.objective, *ends)
        elif kind == "s":
            values = dict(zip(words[::2], map(int, words[1::2]), strict=True))
            self.best = min(self.best, self.sign * theory.check_solution(values))
        elif kind == "c":
            self.conclude(*words)
        else:
            raise ValueError

    def add_atom(self, number: str, left: str, comparison: str, right: str) -> None:
        value = int(right[:-1])
        is_atom = left[0] + right[len(right) - 1] == "[]" and comparison in COMPARISONS
        if not is_atom or int(number) != self.atoms.size() + 1 or abs(value) > INFINITE - 4:
            raise ValueError
        kind, offset = COMPARISONS[comparison]
        self.atoms.push_back(Atom(value + offset, self.theory.variable(left[1:]), kind))

    def forget(self, step: i64) -> None:
        """What is left says that an atom and its negation cannot both hold."""
        self.steps[step].resize(2)
        self.steps[step].shrink_to_fit()
        self.steps[step][0], self.steps[step][1] = self.known(1), -1

    def terms(self, words: list[str]) -> list[tuple[int, int]]:
        return list(zip(map(int, words[::2]), map(self.theory.variable, words[1::2]), strict=True))

    def sides(self, number: i32) -> Sides:
        atom = self.atom(number)
        value: Any = atom.value
        ends = (value, value if atom.kind >= EQUAL else inf)
        sides: Sides = [[Span(atom.variable, *ends)]], outside(atom.variable, [ends])
        return sides[::-1] if atom.kind & 1 else sides

    def add_row(self, guard: int, row: Row, tags: list[int]) -> None:
        self.theory.add_row(
            self.last, self.sides(self.known(guard)) if guard else ([[]], []), row, tags
        )
        if max([abs(number) for number in (row.limit, *row.variables.values())]) < INFINITE:
            quick = Inequality()
            quick.limit = row.limit
            if guard:
                quick.guard.push_back(self.atom(guard))
            for variable, weight in row.variables.items():
                quick.addends.push_back(Addend(weight, variable))
            self.quick[self.last] = quick

    def conclude(self, claim: str) -> None:
        """What is proved is read off the domains. The certificate may not claim more."""
        least = self.sign * self.domains.bounds(self.theory.objective)[self.sign < 0]
        self.bound = min(self.limit, inf if self.domains.is_empty else least)
        if claim == "UNSAT":
            claimed = inf
        elif claim == "UNKNOWN":
            claimed = -inf
        else:
            atom = self.atom(self.known(int(claim)))
            if atom.variable != self.theory.objective or atom.kind != (self.sign < 0):
                raise Invalid("it is no bound on the objective")
            claimed = self.sign * (atom.value - (self.sign < 0))
        if self.best < self.bound:
            raise Invalid("the solution contradicts the steps: please report this verifier's fault")
        if claimed > self.bound:
            raise Invalid("the steps do not prove it")
