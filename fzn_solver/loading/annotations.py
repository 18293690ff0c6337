"""Turns the solve item's annotations into a search plan."""

from __future__ import annotations

from fzn_solver.engine.builder import LARGEST
from fzn_solver.loading.terms import Terms, WrongType
from fzn_solver.parser.values import Annotation
from fzn_solver.search.annotated import Plan
from fzn_solver.search.branching import Brancher, Hint, Sequence
from fzn_solver.search.restarts import Restarts
from fzn_solver.search.tree import Tree

SYNONYMS = {
    "indomain": "indomain_min",
    "random": "random_order",
    "afc_size_max": "dom_w_deg",
    "activity_size_max": "dom_w_deg",
    "activity_size_min": "afc_size_min",
    "activity_max": "afc_max",
    "activity_min": "afc_min",
}
NO_BRANCHERS = ("constraint_name", "expression_name", "goal_hierarchy", "on_restart")
DEFAULT_SEARCHES = [f"{kind}_default_search" for kind in ("int", "bool", "set", "float")]
# annotation: its number of arguments
RESTARTS = {
    "restart_none": 0,
    "restart_constant": 1,
    "restart_linear": 1,
    "restart_geometric": 2,
    "restart_luby": 1,
}


class PlanReader:
    def __init__(self, terms: Terms, tree: Tree) -> None:
        self.terms = terms
        self.tree = tree
        self.plan = Plan()
        self.hints: list[Brancher] = []
        self.defaults: list[Brancher] = []  # which come after all others
        self.warnings: list[str] = []

    def read(self, annotations: list[object]) -> Plan:
        engine, branchers = self.tree.engine, self.branchers(annotations) + self.defaults
        self.tree.remaining.postpone(self.terms.defined_views())
        if branchers:
            self.plan.brancher = Sequence(engine, branchers) if branchers[1:] else branchers[0]
        if self.hints:
            self.plan.first = Sequence(engine, self.hints + branchers)
        return self.plan

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)

    def branchers(self, annotations: object) -> list[Brancher]:
        found = []
        for annotation in _array(annotations):
            if not isinstance(annotation, Annotation):
                self.warn("ignoring a value where a search annotation belongs")
                continue
            try:
                found += self.interpret(annotation.name, annotation.arguments)
            except (WrongType, ValueError):  # ValueError: too few or too many to unpack
                self.warn(f"ignoring {annotation.name}, whose arguments do not fit")
        return found

    def interpret(self, name: str, arguments: list[object]) -> list[Brancher]:
        if name in ("seq_search", "warm_start_array"):
            (parts,) = arguments
            return self.branchers(parts)
        if name in ("int_search", "bool_search", "priority_search"):
            return self.selection(name, arguments)
        if name == "int_assign":
            variables, choice = arguments
            return self.selection("int_search", [variables, Annotation("input_order", []), choice])
        if name in DEFAULT_SEARCHES:
            self.add_default(name, arguments)
            return []
        if name in ("set_search", "float_search"):
            return []  # the reader has refused such variables, so these are all constants
        if name in ("warm_start", "warm_start_int", "warm_start_bool"):
            variables, values = arguments
            self.add_hint(variables, values)
        elif name == "relax_and_reconstruct":
            variables, percent, *start = arguments
            self.plan.relaxed = self.views(variables)
            self.plan.percent_kept = int(min(max(_number(percent), 0), 100))
            for values in start:
                self.add_hint(variables, values)
        elif name in RESTARTS:
            if len(arguments) != RESTARTS[name]:
                raise WrongType
            numbers = [_number(argument) for argument in reversed(arguments)]
            self.plan.restarts = Restarts(name.removeprefix("restart_"), *numbers)
        elif name not in NO_BRANCHERS and not name.startswith("mzn_"):
            self.warn(f"ignoring the unknown search annotation {name}")
        return []

    def selection(self, name: str, arguments: list[object]) -> list[Brancher]:
        from fzn_solver.search import labelling

        variables, second, third, *exploration = arguments
        for strategy in exploration:
            self.choice(strategy, ["complete"])
        views = self.views(variables)
        if not views:
            return []
        self.plan.searched += views
        degrees = [self.terms.degree(variable) for variable in _array(variables)]
        common = self.tree.analysis, self.tree.chance, views, degrees
        if name != "priority_search":
            variable_choice = self.choice(second, labelling.VARIABLE_CHOICES)
            value_choice = self.choice(third, labelling.VALUE_CHOICES)
            return [labelling.Labelling(*common, variable_choice, value_choice)]
        parts: list[Brancher] = [
            Sequence(self.tree.engine, self.branchers([part])) for part in _array(second)
        ]
        if len(parts) != len(views):
            raise WrongType
        return [labelling.Priority(*common, self.choice(third, labelling.VARIABLE_CHOICES), parts)]

    def add_default(self, name: str, choices: list[object]) -> None:
        """Sets have become Booleans, and floats follow from the integers."""
        from fzn_solver.loading.structure import declared_variables

        if name in ("int_default_search", "bool_default_search"):
            variables = declared_variables(self.terms, name.startswith("bool"))
            self.defaults += self.selection("int_search", [variables, *choices])

    def choice(self, annotation: object, known: list[str]) -> str:
        if not isinstance(annotation, Annotation):
            raise WrongType
        name = SYNONYMS.get(annotation.name, annotation.name)
        if name in known:
            return name
        self.warn(f"using {known[0]} for the unknown search annotation {name}")
        return known[0]

    def views(self, variables: object) -> list[int]:
        return [
            self.terms.as_view(_clamped(variable) if isinstance(variable, int) else variable)
            for variable in _array(variables)
        ]

    def add_hint(self, variables: object, values: object) -> None:
        hinted = _integers(values)
        for k, variable in enumerate(_array(variables)[: len(hinted)]):
            unit, phase = self.terms.grid(variable)
            hinted[k] = (hinted[k] - phase) // unit
        self.hints.append(Hint(self.tree.engine, self.views(variables), hinted))


def _array(value: object) -> list[object]:
    if not isinstance(value, list):
        raise WrongType
    return value


def _clamped(value: float) -> int:
    return int(min(max(value, -LARGEST), LARGEST))


def _integers(values: object) -> list[int]:
    return [_clamped(_number(value)) for value in _array(values)]


def _number(value: object) -> float:
    if not isinstance(value, (int, float)):
        raise WrongType
    return value
