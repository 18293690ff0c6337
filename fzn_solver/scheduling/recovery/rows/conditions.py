"""Finds comparisons that, when they all hold, force a variable of the model up.

It reasons backwards through conversions, connectives and reified comparisons. Only that direction
is used, so a half-reified constraint counts for what it says and no more.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import NONE
    from fzn_solver.native import i32, i64, magnitude, vector
    from fzn_solver.parser.model import Model
    from fzn_solver.parser.records import BOOL, BOOL_VAR, INT, INT_VAR, Node
    from fzn_solver.scheduling.recovery.rows.constraints import Constraints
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
        OPPOSITE,
        OTHER,
        PRODUCT,
        SAME,
        SUM_AT_MOST,
        SUM_EQUAL,
        UNEQUAL,
        Atom,
        AtomAddress,
        Cause,
    )

MOST_STEPS = cython.declare(cython.int, 24)  # constraints to visit for one variable
LONGEST_CLAUSE = cython.declare(cython.int, 3)  # two comparisons and what they imply


class Conditions:
    def __init__(self, constraints: Constraints) -> None:
        self.constraints: Constraints = constraints
        self.model: Model = constraints.model
        self.first_cause: vector[i32]  # by signed variable
        self.causes: vector[Cause]
        # What `find` found: the atoms force the variable up to `value`, times `factor` if any.
        self.atoms: vector[Atom]
        self.value: i64 = 0
        self.factor: i32 = NONE
        self.steps: i32 = 0
        self.index_causes()

    # The constraints that can raise each signed variable

    def index_causes(self) -> None:
        """Definitions come last, and so are tried first."""
        self.first_cause.resize(2 * self.model.variables.size(), NONE)
        for constraint in range(self.model.constraints.size()):
            self.index_use(constraint)
        for constraint in range(self.model.constraints.size()):
            self.index_definition(constraint)

    def index_definition(self, constraint: i32) -> None:
        kind = self.constraints.kind(constraint)
        if kind == PRODUCT:
            self.add_cause(self.model.argument(constraint, 2), False, constraint)
        elif kind == CONVERSION:
            self.add_cause(self.model.argument(constraint, 1), False, constraint)
            self.add_cause(self.model.argument(constraint, 1), True, constraint)
        elif kind != OTHER and kind != SAME and kind != OPPOSITE:
            self.add_cause(self.constraints.control(constraint), True, constraint)
            if self.constraints.is_exact(constraint):
                self.add_cause(self.constraints.control(constraint), False, constraint)

    def index_use(self, constraint: i32) -> None:
        kind = self.constraints.kind(constraint)
        if kind == OTHER:
            return
        first, second = self.model.argument(constraint, 0), self.model.argument(constraint, 1)
        control = self.constraints.control(constraint)
        if control.kind == BOOL_VAR:
            if kind in (EQUAL, UNEQUAL, AT_MOST, LESS):
                for k in range(2):
                    node = second if k else first
                    if node.kind == INT_VAR and (
                        kind == EQUAL or self.constraints.baseline(2 * node.value + 1) == -1
                    ):
                        self.add_cause(node, False, constraint)
        elif control.value and (kind == SAME or kind == OPPOSITE):
            for k in range(4):
                self.add_cause(first if k < 2 else second, k % 2 == 1, constraint)
        elif control.value and (kind == ANY or kind == DISJUNCTION):
            negatives = second.size if kind == DISJUNCTION else 0
            if first.size + negatives <= LONGEST_CLAUSE:
                for k in range(first.size):
                    self.add_cause(self.model.nodes[first.value + k], False, constraint)
                for k in range(negatives):
                    self.add_cause(self.model.nodes[second.value + k], True, constraint)

    def add_cause(self, node: Node, negated: bool, constraint: i32) -> None:
        if node.kind == INT_VAR or node.kind == BOOL_VAR:
            signed_variable = 2 * node.value + negated
            self.causes.push_back(Cause(constraint, self.first_cause[signed_variable]))
            self.first_cause[signed_variable] = self.causes.size() - 1

    # Reasoning backwards. Each method adds atoms, and says whether they are enough.

    def find(self, signed_variable: i32) -> bool:
        self.atoms.clear()
        self.steps = 0
        self.factor = NONE
        if self.model.variables[signed_variable >> 1].is_bool:
            self.value = 1 - (signed_variable & 1)
        return self.follow(signed_variable, NONE)

    def find_conjuncts(self, constraint: i32) -> bool:
        """The atoms that make a conjunction true."""
        self.atoms.clear()
        self.steps = 0
        if not self.constraints.is_exact(constraint):
            return False
        return self.set_operands(constraint, True, NONE)

    def follow(self, signed_variable: i32, source: i32) -> bool:
        """Try each cause but `source`, the constraint that asks."""
        known = self.atoms.size()
        place = self.first_cause[signed_variable]
        while place != NONE and self.steps < MOST_STEPS:
            self.steps += 1
            constraint = self.causes[place].constraint
            place = self.causes[place].following
            if constraint == source:
                continue
            if self.model.variables[signed_variable >> 1].is_bool:
                if self.force(signed_variable >> 1, not signed_variable & 1, constraint):
                    return True
            elif self.raise_integer(signed_variable, constraint):
                return True
            self.atoms.resize(known)
        return False

    def make(self, node: Node, truth: bool, source: i32) -> bool:
        if node.kind == BOOL:
            return (node.value != 0) == truth
        return self.follow(2 * node.value + (not truth), source)

    def raise_integer(self, signed_variable: i32, constraint: i32) -> bool:
        kind = self.constraints.kind(constraint)
        if kind == PRODUCT:
            return self.raise_product(constraint)
        first, second = self.model.argument(constraint, 0), self.model.argument(constraint, 1)
        self.factor = NONE
        if kind == CONVERSION:
            self.value = 1 - (signed_variable & 1)
            return self.make(first, not signed_variable & 1, constraint)
        is_first: bool = first.kind == INT_VAR and first.value == signed_variable >> 1
        other = second if is_first else first
        least = self.constraints.baseline(signed_variable)
        truth: bool = True  # of the control
        if other.kind == INT_VAR:
            if kind != EQUAL:
                return False
            self.value, self.factor = 1, other.value
        elif magnitude(other.value) > LARGE:
            return False
        elif kind == EQUAL and other.value > least:
            self.value = other.value
        elif kind == EQUAL or kind == UNEQUAL:
            self.value, truth = least + (other.value == least), kind == UNEQUAL
        else:
            self.value, truth = other.value + (is_first == (kind == AT_MOST)), not is_first
        if self.factor == NONE and self.value <= least:
            return False
        if not truth and not self.constraints.is_exact(constraint):
            return False
        return self.make(self.constraints.control(constraint), truth, constraint)

    def raise_product(self, constraint: i32) -> bool:
        """One operand is raised to 1 or more, and the other cannot be negative."""
        known = self.atoms.size()
        for k in range(2):
            switch = self.model.argument(constraint, 1 - k)
            other = self.model.argument(constraint, k)
            self.atoms.resize(known)
            if switch.kind != INT_VAR or not self.follow(2 * switch.value, constraint):
                continue
            if self.factor != NONE or self.value != 1:
                continue
            if other.kind == INT and 0 < other.value <= LARGE:
                self.value = other.value
                return True
            if other.kind == INT_VAR and self.constraints.lower(2 * other.value) >= 0:
                self.factor = other.value
                return True
        return False

    def force(self, variable: i32, truth: bool, constraint: i32) -> bool:
        kind = self.constraints.kind(constraint)
        if kind == SAME or kind == OPPOSITE:
            other = self.model.argument(constraint, 0)
            if other.kind == BOOL_VAR and other.value == variable:
                other = self.model.argument(constraint, 1)
            return self.make(other, truth == (kind == SAME), constraint)
        if kind != ALL and kind != ANY and kind != DISJUNCTION:
            return self.compare(constraint, truth)
        if self.constraints.control(constraint).kind == BOOL:
            return self.set_operands(constraint, False, 2 * variable + (not truth))
        return truth == (kind == ALL) and self.set_operands(constraint, truth, NONE)

    def set_operands(self, constraint: i32, truth: bool, spared: i32) -> bool:
        """Give each literal of a connective this truth, except one signed variable."""
        for negated in range(2 if self.constraints.kind(constraint) == DISJUNCTION else 1):
            operands = self.model.argument(constraint, negated)
            for k in range(operands.size):
                node = self.model.nodes[operands.value + k]
                if node.kind == BOOL_VAR and 2 * node.value + negated == spared:
                    continue
                if not self.make(node, truth != negated, constraint):
                    return False
        return True

    def compare(self, constraint: i32, truth: bool) -> bool:
        kind = self.constraints.kind(constraint)
        if kind == MEMBER:
            node, values = self.model.argument(constraint, 0), self.model.argument(constraint, 1)
            if not truth or node.kind != INT_VAR or values.size != 1:
                return False
            low, high = self.model.ranges[values.value], self.model.ranges[values.value + 1]
            if magnitude(low) > LARGE or magnitude(high) > LARGE:
                return False
            self.atoms.push_back(Atom(high, node.value, NONE, NONE))
            self.atoms.push_back(Atom(-low, NONE, node.value, NONE))
            return True
        if kind == EQUAL or kind == SUM_EQUAL or kind == UNEQUAL:
            if truth == (kind == UNEQUAL):
                return False
            return self.add_inequality(constraint, 1, 0) and self.add_inequality(constraint, -1, 0)
        return self.add_inequality(constraint, 1 if truth else -1, truth == (kind == LESS))

    def add_inequality(self, constraint: i32, sign: i32, gap: i64) -> bool:
        """sign · (left side − right side) + gap ≤ 0"""
        atom = Atom(-gap, NONE, NONE, NONE)
        first, second = self.model.argument(constraint, 0), self.model.argument(constraint, 1)
        if self.constraints.kind(constraint) in (SUM_AT_MOST, SUM_EQUAL):
            for k in range(first.size):
                weight = self.model.nodes[first.value + k].value
                node = self.model.nodes[second.value + k]
                if magnitude(weight) != 1:
                    return False
                if not add_operand(cython.address(atom), sign * weight, node):
                    return False
            second = self.model.argument(constraint, 2)
        elif not add_operand(cython.address(atom), sign, first):
            return False
        if not add_operand(cython.address(atom), -sign, second):
            return False
        self.atoms.push_back(atom)
        return True


def add_operand(atom: AtomAddress, weight: i64, node: Node) -> bool:
    """Add ±node to the lesser side, if there is room for it."""
    if node.kind == INT and magnitude(node.value) <= LARGE:
        atom.constant -= weight * node.value
        return magnitude(atom.constant) <= LARGE
    if node.kind != INT_VAR:
        return False
    if weight > 0 and atom.lesser == NONE:
        atom.lesser = node.value
    elif weight < 0 and atom.greater == NONE:
        atom.greater = node.value
    elif weight < 0 and atom.extra == NONE:
        atom.extra = node.value
    else:
        return False
    return True
