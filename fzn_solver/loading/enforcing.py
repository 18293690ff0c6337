"""Takes Booleans as true, and simplifies the model much as MiniZinc would have.

Presolve and the dominance arguments know plain constraints and domains, but not reified ones.
"""

from __future__ import annotations

import cython

from fzn_solver.parser.values import Var

if not cython.compiled:
    from fzn_solver.engine.records import LIMIT
    from fzn_solver.loading.assumed import are_booleans, stored
    from fzn_solver.native import i64, vector
    from fzn_solver.parser.model import Model
    from fzn_solver.parser.records import (
        ARRAY,
        BOOL,
        BOOL_VAR,
        INT,
        INT_VAR,
        SET,
        Constraint,
        Node,
        make_node,
    )

# Each reified predicate, and the plain one that it becomes once it is known to hold.
PLAIN = {
    f"{name}_{form}": name
    for name in (
        *[f"int_{relation}" for relation in ("eq", "ne", "le", "lt", "lin_eq", "lin_ne", "lin_le")],
        *("bool_eq", "bool_clause", "set_in"),
    )
    for form in ("reif", "imp")
} | {"pycumul_domain_reif": "pycumul_domain"}
MOST_PASSES = 8  # through the constraints; what is left is still right, though reified
INFINITY = (1 << 63) - 1  # as a domain says it


def enforced(model: Model, facts: list[Var | bool]) -> Model:
    """A copy in which these Booleans hold."""
    from fzn_solver.parser.editing import Copy

    enforcer = Enforcer(Copy(model).model)
    for fact in facts:
        if isinstance(fact, Var):
            enforcer.make_true(make_node(BOOL_VAR, 0, fact.index))
        else:
            enforcer.make_true(make_node(BOOL, 0, fact))
    enforcer.spread()
    return enforcer.model


class Enforcer:
    """The loader has not validated the arguments yet, so whatever is ill-formed is left to it."""

    def __init__(self, model: Model) -> None:
        self.model: Model = model
        self.indices: dict[str, int] = {}  # of the predicates added to `model.names`
        self.changed: bool = False  # whether this pass has fixed a variable

    def make_true(self, node: Node) -> None:
        model = self.model
        if is_true(model, node):
            return
        if node.kind == BOOL_VAR:
            domain = model.variables[node.value].domain
            if domain.size == 1 and model.ranges[domain.value + 1] == 1:
                model.variables[node.value].domain = make_node(SET, 1, model.ranges.size())
                model.ranges.resize(model.ranges.size() + 2, 1)
                self.changed = True
                return
        sides: vector[Node] = vector[Node]()
        sides.resize(2, make_node(ARRAY, 0, 0))
        empty_clause = cython.declare(Constraint)
        empty_clause.line = 0
        empty_clause.arguments, empty_clause.annotations = stored(model, sides), sides[0]
        model.constraints.push_back(empty_clause)
        self.rename(model.constraints.size() - 1, "bool_clause")

    def rename(self, index: i64, name: str) -> None:
        if name not in self.indices:
            self.indices[name] = len(self.model.names)
            self.model.names.append(name)
        self.model.constraints[index].name = self.indices[name]

    def spread(self) -> None:
        model = self.model
        for _ in range(MOST_PASSES):
            self.changed = False
            kept: i64 = 0
            index: i64 = 0
            while index < model.constraints.size():  # which may grow
                if self.simplify(index):
                    model.constraints[kept] = model.constraints[index]
                    kept += 1
                index += 1
            model.constraints.resize(kept)
            if not self.changed:
                return

    def simplify(self, index: i64) -> bool:
        """False if nothing is left of the constraint."""
        model = self.model
        name = model.names[model.constraints[index].name]
        arguments = model.constraints[index].arguments
        if arguments.size < 2:
            return True
        first, last = model.argument(index, 0), model.argument(index, arguments.size - 1)
        if name == "bool_clause" and arguments.size == 2:
            return self.resolve(first, last)
        if not is_true(model, last):
            return True
        if name in PLAIN:
            model.constraints[index].arguments.size -= 1
            self.rename(index, PLAIN[name])
            if PLAIN[name] in ("int_eq", "int_le", "int_lt") and arguments.size == 3:
                self.into_domain(index, PLAIN[name])
        elif name == "array_bool_or":
            model.nodes[arguments.value + arguments.size - 1] = make_node(BOOL, 0, 1)
        elif name == "array_bool_and" and arguments.size == 2 and are_booleans(model, first):
            for k in range(first.size):
                self.make_true(model.nodes[first.value + k])
            return False
        return True

    def resolve(self, positive: Node, negative: Node) -> bool:
        """Enforce a clause's one conclusion if all its premises hold, and then return False."""
        model = self.model
        if not (are_booleans(model, positive) and are_booleans(model, negative)):
            return True
        if positive.size != 1:
            return True
        for k in range(negative.size):
            if not is_true(model, model.nodes[negative.value + k]):
                return True
        self.make_true(model.nodes[positive.value])
        return False

    def into_domain(self, index: i64, name: str) -> None:
        """A deadline must be a domain, for the dominance arguments to know it."""
        model = self.model
        left, right = model.argument(index, 0), model.argument(index, 1)
        variable, constant = (left, right) if left.kind == INT_VAR else (right, left)
        value: int = constant.value
        if variable.kind != INT_VAR or constant.kind != INT or abs(value) >= LIMIT:
            return
        if name == "int_eq":
            low, high = value, value
        elif left.kind == INT_VAR:
            low, high = -INFINITY - 1, value - (name == "int_lt")
        else:
            low, high = value + (name == "int_lt"), INFINITY
        nodes: vector[Node] = vector[Node]()
        nodes.push_back(make_node(INT, 0, low))
        nodes.push_back(make_node(INT, 0, high))
        ends = stored(model, nodes)
        nodes[0], nodes[1] = variable, ends
        model.constraints[index].arguments = stored(model, nodes)
        self.rename(index, "pycumul_domain")


def is_true(model: Model, node: Node) -> bool:
    if node.kind != BOOL_VAR:
        return node.kind == BOOL and node.value != 0
    domain = model.variables[node.value].domain
    return domain.size == 1 and model.ranges[domain.value] == 1
