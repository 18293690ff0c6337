"""Constraints that only give another name to a literal or a view cost nothing in search."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import LIMIT, NONE
    from fzn_solver.loading.half_reification import half_reify, is_clause
    from fzn_solver.loading.offsets import absorb_offsets
    from fzn_solver.loading.terms import Terms
    from fzn_solver.loading.uses import Uses
    from fzn_solver.native import Keyed, i32, i64, keyed, magnitude, sort, u8, vector
    from fzn_solver.parser.model import Model
    from fzn_solver.parser.records import ARRAY, BOOL_VAR, INT, INT_VAR, Node

# predicate: (relation, form)
COMPARISONS = {
    f"int_{relation}_{form}": (relation, form)
    for relation in ("eq", "ne", "le", "lt")
    for form in ("reif", "imp")
} | {"int_ne": ("ne", "plain")}


class Aliases:
    def __init__(self, terms: Terms) -> None:
        self.terms: Terms = terms
        self.model: Model = terms.model
        self.builder: Builder = terms.builder
        self.absorbed: vector[u8]  # by constraint: whether an alias says it all
        self.absorbed.resize(self.model.constraints.size(), False)

    def find(self) -> None:
        """To run before any other constraint has made terms. Arity must have been checked."""
        model = self.model
        names = model.names
        self.all_comparisons(half_reify(self.terms))  # half-reifying makes more aliases
        for index in range(model.constraints.size()):
            if names[model.constraints[index].name] == "bool_not":
                self.negation(index)

        uses = self.uses_without_controls()
        for index in range(model.constraints.size()):
            if is_clause(model, index):
                self.choice(index, uses)
            elif names[model.constraints[index].name] == "bool2int":
                self.conversion(index)
        absorb_offsets(self.terms, self.absorbed.data())
        if "array_int_element" in names and "int_lin_eq" in names:
            from fzn_solver.loading.matrices import absorb_matrices

            for index in absorb_matrices(self.terms):
                self.absorbed[index] = True

    def uses_without_controls(self) -> Uses:
        """The uses other than as the control of an implication, which can only gain from false."""
        model, uses = self.model, Uses(self.terms)
        implications = [name.endswith("_imp") for name in model.names]
        for index in range(model.constraints.size()):
            constraint = model.constraints[index]
            if implications[constraint.name]:
                uses.add(model.argument(index, constraint.arguments.size - 1), -1)
        return uses

    def all_comparisons(self, uses: Uses) -> None:
        """Those with a constant, by variable and by rising value: a ladder grows at its top.

        `uses` leaves out those that can only gain from a true variable.
        """
        model = self.model
        compares = [name in COMPARISONS for name in model.names]
        by_value: vector[Keyed] = vector[Keyed]()
        for index in range(model.constraints.size()):
            if compares[model.constraints[index].name]:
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
            if magnitude(value) < LIMIT:
                relation, form = COMPARISONS[model.names[model.constraints[index].name]]
                self.comparison(index, relation, form, uses)

    def operand(self, constraint: i64, kind: i32) -> Node:
        """The first argument if it is of this kind, else the second."""
        return self.model.argument(constraint, self.model.argument(constraint, 0).kind != kind)

    def comparison(self, constraint: i64, relation: str, form: str, uses: Uses) -> None:
        """b ↔ x ⋈ constant. An implication will do if nothing else could want b false."""
        view = self.terms.view(self.operand(constraint, INT_VAR))
        value = self.operand(constraint, INT).value
        if form == "plain":
            self.builder.remove(view, value, value)
            self.absorbed[constraint] = True
            return
        control = self.model.argument(constraint, 2)
        if not self.terms.is_free(control) or not (
            form == "reif" or uses.counts[control.value] == 1
        ):
            return
        flipped: bool = self.model.argument(constraint, 0).kind == INT
        if relation == "eq" or relation == "ne":
            literal = self.builder.equals(view, value) ^ (relation == "ne")
        elif flipped:
            literal = self.builder.at_least(view, value + (relation == "lt"))
        else:
            literal = self.builder.at_most(view, value - (relation == "lt"))
        self.terms.term[control.value] = literal
        self.absorbed[constraint] = True

    def negation(self, constraint: i64) -> None:
        """a = ¬b, where either has no literal yet."""
        first, second = self.model.argument(constraint, 0), self.model.argument(constraint, 1)
        if not self.terms.is_free(second):
            first, second = second, first
        if self.terms.is_free(second) and first.kind == BOOL_VAR and first.value != second.value:
            self.terms.term[second.value] = self.terms.literal(first) ^ 1
            self.absorbed[constraint] = True

    def choice(self, constraint: i64, uses: Uses) -> None:
        """a ∨ b, where b only switches constraints on: b may as well be ¬a."""
        positive, negative = self.model.argument(constraint, 0), self.model.argument(constraint, 1)
        if negative.kind != ARRAY:
            if self.model.names[self.model.constraints[constraint].name] == "bool_clause":
                return
            negative.size = 0
        if positive.kind != ARRAY or positive.size == 0 or positive.size + negative.size != 2:
            return
        own = self.model.nodes[positive.value + positive.size - 1]
        other = self.model.nodes[negative.value if negative.size else positive.value]
        if self.terms.is_free(own) and uses.counts[own.value] == 1 and other.kind == BOOL_VAR:
            self.terms.term[own.value] = self.terms.literal(other) ^ (negative.size == 0)
            self.absorbed[constraint] = True

    def conversion(self, constraint: i64) -> None:
        """x = bool2int(b), where x has no view yet."""
        boolean, integer = self.model.argument(constraint, 0), self.model.argument(constraint, 1)
        if boolean.kind != BOOL_VAR or integer.kind != INT_VAR:
            return
        if self.terms.term[integer.value] == NONE:
            view = self.builder.as_integer(self.terms.literal(boolean))
            self.terms.term[integer.value] = view
            self.terms.apply_domain(integer.value, view)
            self.absorbed[constraint] = True
