"""The model's constraints, sorted into the kinds that rows are read from, and its bounds.

A *signed variable* is `2 * index` for a variable of the model, and one more for its negation.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.loading.terms import Terms
    from fzn_solver.native import i32, i64, magnitude, u8, vector
    from fzn_solver.parser.model import Model
    from fzn_solver.parser.records import BOOL, BOOL_VAR, INT_VAR, Node, make_node
    from fzn_solver.scheduling.recovery.rows.records import (
        ALL,
        ANY,
        AT_MOST,
        CONVERSION,
        DISJUNCTION,
        EQUAL,
        LARGE,
        LESS,
        MEMBER,
        MOST_OPERANDS,
        OPEN,
        OPPOSITE,
        OTHER,
        PRODUCT,
        SAME,
        SUM_AT_MOST,
        SUM_EQUAL,
        UNEQUAL,
    )

KINDS = {
    "int_le": AT_MOST,
    "int_lt": LESS,
    "int_eq": EQUAL,
    "int_ne": UNEQUAL,
    "set_in": MEMBER,
    "int_lin_le": SUM_AT_MOST,
    "int_lin_eq": SUM_EQUAL,
    "bool_lin_le": SUM_AT_MOST,
    "bool_lin_eq": SUM_EQUAL,
    "array_bool_and": ALL,
    "array_bool_or": ANY,
    "bool_clause": DISJUNCTION,
    "bool_eq": SAME,
    "bool_not": OPPOSITE,
    "bool2int": CONVERSION,
    "int_times": PRODUCT,
}


class Constraints:
    def __init__(self, terms: Terms) -> None:
        self.terms: Terms = terms
        self.model: Model = terms.model
        self.kinds: vector[u8]  # by name, as are the next two
        self.controlled: vector[u8]  # the last argument implies the rest
        self.exact: vector[u8]  # and the rest implies it
        for name in self.model.names:
            stem = name.removesuffix("_reif").removesuffix("_imp")
            kind: i32 = KINDS.get(stem, OTHER)
            is_controlled: bool = stem != name or kind in (ALL, ANY)
            is_exact: bool = is_controlled and not name.endswith("_imp")
            self.kinds.push_back(kind)
            self.controlled.push_back(is_controlled)
            self.exact.push_back(is_exact)
        self.candidates: vector[i32]  # the constraints that may be rows
        self.find_candidates()

    def kind(self, constraint: i32) -> i32:
        return self.kinds[self.model.constraints[constraint].name]

    def is_asserted(self, constraint: i32) -> bool:
        return not self.controlled[self.model.constraints[constraint].name]

    def is_exact(self, constraint: i32) -> bool:
        """Whether it is reified in both directions."""
        return self.exact[self.model.constraints[constraint].name] != 0

    def control(self, constraint: i32) -> Node:
        """The Boolean that implies it."""
        if self.is_asserted(constraint):
            return make_node(BOOL, 0, 1)
        count = self.model.constraints[constraint].arguments.size
        return self.model.argument(constraint, count - 1)

    def is_sum(self, constraint: i32) -> bool:
        kind = self.kind(constraint)
        return kind in (SUM_AT_MOST, SUM_EQUAL) and self.is_asserted(constraint)

    def find_candidates(self) -> None:
        """The sums with two operands that a Boolean may switch."""
        is_switched: vector[u8] = vector[u8]()  # by variable
        is_switched.resize(self.model.variables.size(), False)
        for constraint in range(self.model.constraints.size()):
            kind = self.kind(constraint)
            if kind == CONVERSION or kind == PRODUCT or kind == EQUAL:
                for k in range(self.model.constraints[constraint].arguments.size):
                    node = self.model.argument(constraint, k)
                    if node.kind == INT_VAR:
                        is_switched[node.value] = True
        for constraint in range(self.model.constraints.size()):
            if not self.is_sum(constraint):
                continue
            operands = self.model.argument(constraint, 1)
            switched: i32 = 0
            for k in range(operands.size):
                node = self.model.nodes[operands.value + k]
                if node.kind == BOOL_VAR or node.kind == INT_VAR:
                    is_bit: bool = self.baseline(2 * node.value + 1) == -1
                    switched += is_bit or is_switched[node.value] != 0
            if switched >= 2 and operands.size <= MOST_OPERANDS:
                self.candidates.push_back(constraint)

    # Bounds

    def lower(self, signed_variable: i32) -> i64:
        """The root's bound, or −OPEN if that is huge or rests on an artificial bound."""
        variable, negated = signed_variable >> 1, signed_variable & 1
        if self.model.variables[variable].is_bool:
            return -negated
        view = self.terms.term[variable] ^ negated
        bound = self.terms.builder.engine.lb[view]
        if self.terms.builder.engine.artificial and self.terms.builder.engine.trusted[view] < bound:
            return -OPEN
        bound += -self.terms.offset[variable] if negated else self.terms.offset[variable]
        return -OPEN if bound < -LARGE else min(bound, LARGE)

    def upper(self, variable: i32) -> i64:
        return -self.lower(2 * variable + 1)

    def baseline(self, signed_variable: i32) -> i64:
        """The declared lower bound, which is the same whether or not the root fixed a term."""
        domain = self.model.variables[signed_variable >> 1].domain
        if domain.size > 0:
            negated = signed_variable & 1
            end = self.model.ranges[domain.value + negated * (2 * domain.size - 1)]
            if magnitude(end) <= LARGE:
                return -end if negated else end
        return self.lower(signed_variable)
