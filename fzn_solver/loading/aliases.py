"""Constraints that only give another name to a literal or a view cost nothing in search.

Half-reification (Feydy, Somogyi and Stuckey 2011) comes first, as it makes more of them.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import LIMIT, NONE
    from fzn_solver.loading.terms import Terms
    from fzn_solver.native import Keyed, i32, i64, keyed, magnitude, sort, u8, vector
    from fzn_solver.parser.model import Model, Output
    from fzn_solver.parser.records import ARRAY, BOOL, BOOL_VAR, CALL, INT, INT_VAR, Node

COMPARISONS = {
    f"int_{relation}_{form}": (relation, form)
    for relation in ("eq", "ne", "le", "lt")
    for form in ("reif", "imp")
} | {"int_ne": ("ne", "plain")}
# Making a variable of the first argument true can never break these.
MONOTONE = {"bool_clause", "bool_clause_imp", "array_bool_or_imp", "array_bool_and_imp"}
CONNECTIVES = {"array_bool_or", "array_bool_and"}  # reified without saying so


class Aliases:
    def __init__(self, terms: Terms) -> None:
        self.terms: Terms = terms
        self.model: Model = terms.model
        self.builder: Builder = terms.builder
        self.absorbed: vector[u8]  # by constraint: whether an alias says it all
        self.absorbed.resize(self.model.constraints.size(), False)
        self.spare_uses: vector[i32]  # by variable: uses not yet accounted for

    def find(self) -> None:
        """To run before any other constraint has made terms. Arity must have been checked."""
        model = self.model
        names = model.names
        self.count_all_uses()
        for index in range(model.constraints.size()):
            name = names[model.constraints[index].name]
            if name in MONOTONE or (name == "array_bool_or" and self.is_true(index)):
                self.add_uses(self.argument(index, 0), -1)
        self.half_reify()
        self.all_comparisons()
        for index in range(model.constraints.size()):
            if names[model.constraints[index].name] == "bool_not":
                self.negation(index)

        # From here on, `spare_uses` leaves out the uses as the control of an implication instead.
        self.count_all_uses()
        implications = [name.endswith("_imp") for name in names]
        for index in range(model.constraints.size()):
            constraint = model.constraints[index]
            if implications[constraint.name]:
                self.add_uses(self.argument(index, constraint.arguments.size - 1), -1)
        for index in range(model.constraints.size()):
            name = names[model.constraints[index].name]
            if name == "bool_clause" or (name == "array_bool_or" and self.is_true(index)):
                self.choice(index)
            elif name == "bool2int":
                self.conversion(index)

    def count_all_uses(self) -> None:
        self.spare_uses = self.terms.uses
        output: Output
        for output in self.model.outputs:
            self.add_uses(output.value, 2)
        self.add_uses(self.model.search, 2)
        self.add_uses(self.model.objective, 2)

    def argument(self, constraint: i64, k: i32) -> Node:
        return self.model.nodes[self.model.constraints[constraint].arguments.value + k]

    def is_true(self, constraint: i64) -> bool:
        result = self.argument(constraint, 1)
        return result.kind == BOOL and result.value != 0

    def is_free(self, node: Node) -> bool:
        """Whether a node is a Boolean variable with both values and no term yet."""
        if node.kind != BOOL_VAR or self.terms.term[node.value] != NONE:
            return False
        domain = self.model.variables[node.value].domain
        ranges = self.model.ranges.data() + domain.value
        return domain.size == 1 and ranges[0] < ranges[1]

    def add_uses(self, node: Node, count: i32) -> None:
        if node.kind == BOOL_VAR:
            self.spare_uses[node.value] += count
        elif node.kind == ARRAY or node.kind == CALL:
            for k in range(node.size + 1 if node.kind == CALL else node.size):
                self.add_uses(self.model.nodes[node.value + k], count)

    def half_reify(self) -> None:
        """In the model, turn b ↔ C into b → C where b is a helper that nothing could want false."""
        model = self.model
        weaker: dict[int, int] = {}  # by name
        definition: vector[i32] = vector[i32]()  # by variable: a constraint that it reifies
        definition.resize(model.variables.size(), NONE)
        reified = [name.endswith("_reif") or name in CONNECTIVES for name in model.names]
        pending: vector[Node] = vector[Node]()
        for index in range(model.constraints.size()):
            if reified[model.constraints[index].name]:
                control = self.argument(index, model.constraints[index].arguments.size - 1)
                if self.is_free(control) and model.variables[control.value].introduced:
                    definition[control.value] = index
                    pending.push_back(control)
        while not pending.empty():
            node = pending.back()
            pending.pop_back()
            if node.kind != BOOL_VAR or definition[node.value] == NONE:
                continue
            if self.spare_uses[node.value] != 1:
                continue
            index = definition[node.value]
            definition[node.value] = NONE
            name = model.constraints[index].name
            if name not in weaker:
                weaker[name] = len(model.names)
                model.names.append(model.names[name].removesuffix("_reif") + "_imp")
            model.constraints[index].name = weaker[name]
            operands = self.argument(index, 0)
            if model.names[weaker[name]] in MONOTONE and operands.kind == ARRAY:
                self.add_uses(operands, -1)
                for k in range(operands.size):
                    pending.push_back(model.nodes[operands.value + k])

    def all_comparisons(self) -> None:
        """Those with a constant, by variable and by rising value: a ladder grows at its top."""
        model = self.model
        forms = [COMPARISONS.get(name) for name in model.names]
        by_value: vector[Keyed] = vector[Keyed]()
        for index in range(model.constraints.size()):
            if forms[model.constraints[index].name] is not None:
                variable, constant = self.operand(index, INT_VAR), self.operand(index, INT)
                if variable.kind == INT_VAR and constant.kind == INT:
                    self.terms.view(variable)  # keeps the variables in the order of their first use
                    by_value.push_back(keyed(constant.value, index))
        sort(by_value.begin(), by_value.end())
        order: vector[Keyed] = vector[Keyed]()
        for rank in range(by_value.size()):
            order.push_back(keyed(self.operand(by_value[rank].second, INT_VAR).value, rank))
        sort(order.begin(), order.end())
        for entry in order:
            value, index = by_value[entry.second].first, by_value[entry.second].second
            form = forms[model.constraints[index].name]
            if form is not None and magnitude(value) < LIMIT:
                self.comparison(index, form[0], form[1])

    def operand(self, constraint: i64, kind: i32) -> Node:
        """The first argument if it is of this kind, else the second."""
        return self.argument(constraint, self.argument(constraint, 0).kind != kind)

    def comparison(self, constraint: i64, relation: str, form: str) -> None:
        """b ↔ x ⋈ constant. An implication will do if nothing else could want b false."""
        view = self.terms.view(self.operand(constraint, INT_VAR))
        value = self.operand(constraint, INT).value
        if form == "plain":
            self.builder.remove(view, value, value)
            self.absorbed[constraint] = True
            return
        control = self.argument(constraint, 2)
        if not self.is_free(control) or not (form == "reif" or self.spare_uses[control.value] == 1):
            return
        flipped: bool = self.argument(constraint, 0).kind == INT
        if relation == "eq" or relation == "ne":
            literal = self.builder.equals(view, value) ^ (relation == "ne")
        elif flipped:
            literal = self.builder.at_least(view, value + (relation == "lt"))
        else:
            literal = self.builder.at_most(view, value - (relation == "lt"))
        self.terms.term[control.value] = literal
        self.absorbed[constraint] = True

    def negation(self, constraint: i64) -> None:
        first, second = self.argument(constraint, 0), self.argument(constraint, 1)
        if not self.is_free(second):
            first, second = second, first
        if self.is_free(second) and first.kind == BOOL_VAR and first.value != second.value:
            self.terms.term[second.value] = self.terms.literal(first) ^ 1
            self.absorbed[constraint] = True

    def choice(self, constraint: i64) -> None:
        """a ∨ b, where b only switches constraints on: b may as well be ¬a."""
        positive, negative = self.argument(constraint, 0), self.argument(constraint, 1)
        if negative.kind != ARRAY:
            if self.model.names[self.model.constraints[constraint].name] == "bool_clause":
                return
            negative.size = 0
        if positive.kind != ARRAY or positive.size == 0 or positive.size + negative.size != 2:
            return
        own = self.model.nodes[positive.value + positive.size - 1]
        other = self.model.nodes[negative.value if negative.size else positive.value]
        if self.is_free(own) and self.spare_uses[own.value] == 1 and other.kind == BOOL_VAR:
            self.terms.term[own.value] = self.terms.literal(other) ^ (negative.size == 0)
            self.absorbed[constraint] = True

    def conversion(self, constraint: i64) -> None:
        boolean, integer = self.argument(constraint, 0), self.argument(constraint, 1)
        if boolean.kind != BOOL_VAR or integer.kind != INT_VAR:
            return
        if self.terms.term[integer.value] == NONE:
            view = self.builder.as_integer(self.terms.literal(boolean))
            self.terms.term[integer.value] = view
            self.terms.apply_domain(integer.value, view)
            self.absorbed[constraint] = True
