"""The model, and the variables and constraints that a certificate has added to it.

A new variable is a function of older ones, so it takes no solution away. A new constraint follows
from older ones.
"""

from __future__ import annotations

from math import inf

from fzn_solver.parser.errors import InputError
from fzn_solver.parser.model import Model
from fzn_solver.parser.values import Var
from fzn_solver.verifying.conditions import Case, Row, equation, fixed
from fzn_solver.verifying.domains import Domains
from fzn_solver.verifying.heaviest import LARGEST, Together, longest_paths
from fzn_solver.verifying.meanings import Meaning, Sides, ranges_of
from fzn_solver.verifying.parts import Choice, Part
from fzn_solver.verifying.refuting import Refuter

TOP = 2**62  # above every number
FEW_PARTS = 8  # of a constraint with more, a step gets those that it names


class Invalid(Exception):
    """A step does not follow."""


class Theory:
    def __init__(self, model: Model) -> None:
        described = model.describe()
        self.calls = described["constraints"]
        self.goal = described["goal"]
        self.domains = Domains()
        self.names: dict[str, int] = {}
        self.declared: list[tuple[str, list[tuple[float, float]]]] = []  # names and domains
        for variable in described["variables"]:
            ranges = [(-inf, inf)] if variable["domain"] is None else ranges_of(variable["domain"])
            self.declared.append((variable["name"], ranges))
            self.names[variable["name"]] = self.domains.add(ranges)
        objective = described["objective"]
        if not (isinstance(objective, Var) or (type(objective) is int and abs(objective) < TOP)):
            raise InputError(f"{model.path}: the objective is no integer within ±2^62")
        self.objective = Meaning(self.domains).one(objective)
        self.meanings: dict[int, Meaning] = {}  # by tag; the model's count from 1
        self.definitions: dict[int, list[Part]] = {}  # by variable
        self.lags: dict[int, tuple[int, int, int]] = {}  # by tag: tail, head and lag
        self.paths: dict[tuple[tuple[int, ...], int], dict[int, int]] = {}

    def name(self, name: str, variable: int) -> int:
        if self.names.setdefault(name, variable) != variable:
            raise Invalid(f"there is already a variable {name[:40]!r}")
        return variable

    def variable(self, word: str) -> int:
        if word in self.names:
            return self.names[word]
        if word.lstrip("-").isdigit():
            return self.domains.constant(int(word))
        raise Invalid(f"the model has no variable {word[:40]!r}")

    def meaning(self, tag: int) -> Meaning:
        if tag not in self.meanings:
            if not 1 <= tag <= len(self.calls):
                raise Invalid(f"there is no constraint {tag}")
            call = self.calls[tag - 1]
            try:
                self.meanings[tag] = Meaning(self.domains, call["name"], call["arguments"])
            except (ValueError, TypeError, AttributeError, IndexError) as error:
                raise Invalid(
                    f"{call['name']} on line {call['line']} of the model: {error}"
                ) from None
        return self.meanings[tag]

    # New variables

    def define_boolean(self, name: str, statements: list[Sides]) -> None:
        """It is 1 exactly if all the statements are true."""
        b = self.name(name, self.domains.add([(0, 1)]))
        parts: list[Part] = [Choice([[fixed(b, 0)], *true]) for true, _ in statements]
        falsified = [case for _, false in statements for case in false]
        self.definitions[b] = [*parts, Choice([[fixed(b, 1)], *falsified])]

    def define_sum(self, name: str, terms: list[tuple[int, int]]) -> None:
        total = self.name(name, self.domains.add([(-inf, inf)]))
        self.definitions[total] = [Choice([equation([*terms, (-1, total)])])]

    def name_helper(self, name: str, tag: int, number: int) -> None:
        if not 0 <= number < len(self.meaning(tag).helpers):
            raise Invalid(f"constraint {tag} has no helper {number}")
        self.name(name, self.meaning(tag).helpers[number][0])

    # New constraints

    def refute(self, tags: list[int], named: set[int], case: Case) -> None:
        """From these constraints, and the definitions of the variables involved."""
        parts = [part for tag in tags for part in self.meaning(tag).parts]
        definitions: list[Part] = []
        pending = list(named)
        for variable in pending:
            for part in self.definitions.get(variable, ()):
                definitions.append(part)
                pending += set(part.variables) - named
                named.update(part.variables)
        named.difference_update(self.domains.constants.values())
        near = [p for p in parts if len(parts) <= FEW_PARTS or not named.isdisjoint(p.variables)]
        if not Refuter(self.domains, definitions + near, named).refutes(case):
            named.update(variable for part in parts for variable in part.variables)
            if not Refuter(self.domains, definitions + parts, named).refutes(case):
                raise Invalid("it does not follow")

    def add_row(self, tag: int, guard: Sides, row: Row, tags: list[int]) -> None:
        """guard → row"""
        for case in guard[0]:
            named = {x for condition in (*case, row) for x in condition.variables}
            self.refute(tags, named, [*case, row.negated()])
        self.meanings[tag] = Meaning(self.domains)
        self.meanings[tag].choose(*guard[1], [row])
        by_weight = {weight: x for x, weight in row.variables.items()}
        if not guard[1] and len(row.variables) == 2 and by_weight.keys() == {1, -1}:
            self.lags[tag] = by_weight[1], by_weight[-1], -row.limit

    def add_resource(
        self, tag: int, tasks: list[tuple[int, int, int]], capacity: int, tags: list[int]
    ) -> None:
        """Tasks are (start, duration, weight). Those that run at one time have all resources among
        `tags` against them, and no path of its lags between them.
        """
        if not all(0 < number <= LARGEST for task in tasks for number in (*task[1:], capacity)):
            raise Invalid("a number is out of range")
        lags: dict[int, list[tuple[int, int]]] = {}
        for tail, head, lag in [self.lags[other] for other in tags if other in self.lags]:
            lags.setdefault(tail, []).append((head, lag))
        tasks, key = sorted(tasks, key=lambda task: -task[2]), tuple(tags)
        for start, _, _ in tasks:
            if (key, start) not in self.paths:
                self.paths[key, start] = longest_paths(start, lags)
        together = Together(tasks, [self.paths[key, start] for start, _, _ in tasks])
        for other in tags:
            if (resource := self.meaning(other).resource) is not None:
                together.add_resource(resource)
        if not together.fit_within(capacity):
            raise Invalid("tasks that weigh more can run together")
        meaning = self.meanings[tag] = Meaning(self.domains)
        starts, durations, weights = zip(*tasks, strict=True)
        meaning.cumulative(
            [True] * len(tasks), map(Var, starts), durations, weights, capacity, False
        )

    def check_solution(self, given: dict[str, int]) -> int:
        """Returns its objective."""
        meanings = [self.meaning(tag) for tag in range(1, len(self.calls) + 1)]
        values = [0] * self.domains.size()
        for value, variable in self.domains.constants.items():
            values[variable] = value
        if any(abs(value) >= TOP for value in given.values()):
            raise Invalid("the solution has a value beyond ±2^62")
        for variable, (name, ranges) in enumerate(self.declared):
            if name not in given or not any(low <= given[name] <= high for low, high in ranges):
                raise Invalid(f"the solution gives {name} no value from its domain")
            values[variable] = given[name]
        for meaning, call in zip(meanings, self.calls, strict=True):
            for helper, function in meaning.helpers:
                values[helper] = function(values)
            if not all(part.holds(values) for part in meaning.parts):
                raise Invalid(f"the solution breaks {call['name']} on line {call['line']}")
        return values[self.objective]
