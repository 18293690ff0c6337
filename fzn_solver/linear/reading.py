"""Writes the rows that a model's constraints imply. A constraint that has none here is left out."""

from __future__ import annotations

import cython

if not cython.compiled:
    from typing import Any

    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.interrupt import stop_requested
    from fzn_solver.engine.records import ENDLESS, FALSE, TRUE
    from fzn_solver.linear.encodings import add_choice, link_encodings, post_different
    from fzn_solver.linear.networks import post_regular, post_table, post_tour
    from fzn_solver.linear.program import Program
    from fzn_solver.linear.records import FIRM, LOOSE
    from fzn_solver.loading.terms import Terms
    from fzn_solver.native import i32, i64, vector, wide
    from fzn_solver.parser.model import Model
    from fzn_solver.parser.records import BOOL, BOOL_VAR, INT, INT_VAR, Node

MOST_COEFFICIENTS = 400_000  # beyond this, the rest of the model is left out
MOST_VALUES = 30  # of a disequality, or a set, that is stated value by value
MOST_SWITCHED = 40  # entries of an array of variables that each get a big M
# Constants beyond so many bits spoil a sum: one that becomes a weight, and one that is added.
WEIGHT_BITS = 40
CONSTANT_BITS = 100


class Reader:
    def __init__(self, terms: Terms) -> None:
        self.terms: Terms = terms
        self.model: Model = terms.model
        self.builder: Builder = terms.builder
        self.program: Program = Program(terms.builder)
        self.index: i64 = 0  # of the constraint being read
        self.holds: i32 = TRUE  # its control
        self.fails: i32 = FALSE  # the control's negation, if it is fully reified

    def read(self) -> None:
        model = self.model
        forms = [_form(name) for name in model.names]
        for index in range(model.constraints.size()):
            if self.program.coefficients.size() > MOST_COEFFICIENTS or stop_requested:
                break
            stem, suffix = forms[model.constraints[index].name]
            count = model.constraints[index].arguments.size
            self.index, self.holds, self.fails = index, TRUE, FALSE
            if suffix and not (stem == "bool_xor" and count == 2):
                self.holds = self.terms.literal(model.argument(index, count - 1))
                self.fails = self.holds ^ 1 if suffix == "reif" else FALSE
            self.program.clear()
            self.builder.engine.ticks += 30
            self.post(stem)
        link_encodings(self.program, self.builder)

    def post(self, stem: str) -> None:
        if stem.startswith(("int_lin_", "bool_lin_")):
            self.sum_of()
            self.comparison(stem[len(stem) - 2 :])
        elif stem in ("int_eq", "int_ne", "int_le", "int_lt", "int_ge", "int_gt"):
            if not self.is_alias():
                self.add(1, self.argument(0))
                self.add(-1, self.argument(1))
                self.comparison(stem[4:])
                if stem in ("int_eq", "int_ne"):
                    self.differ(self.fails if stem == "int_eq" else self.holds)
        elif stem in ("bool_eq", "bool_le", "bool_lt", "bool2int"):
            self.add(1, self.argument(0))
            self.add(-1, self.argument(1))
            self.comparison("eq" if stem == "bool2int" else stem[5:])
        elif stem in ("bool_ne", "bool_not", "bool_xor", "int_plus"):
            self.add(1, self.argument(0))
            self.add(1, self.argument(1))
            if stem == "int_plus":
                self.add(-1, self.argument(2))
            self.program.constant -= stem != "int_plus"
            self.comparison("eq")
        elif stem in ("bool_clause", "bool_or", "bool_and", "array_bool_or", "array_bool_and"):
            self.connective(stem)
        elif stem.endswith("_element"):
            if (self.index,) not in self.builder.shared("matrices"):  # no literals for the cells
                self.element()
        elif stem in ("int_max", "int_min", "array_int_maximum", "array_int_minimum", "int_abs"):
            self.extremum(stem)
        elif stem == "int_times":
            self.product()
        elif stem == "int_div":
            self.quotient()
        elif stem == "set_in":
            self.membership()
        else:
            self.post_global(stem)

    def post_global(self, stem: str) -> None:
        if stem == "fzn_all_different_int":
            post_different(self.program, self.builder, self.terms.argument(self.argument(0), "X"))
        elif stem == "pycumul_inverse":
            self.inverse()
        elif stem in ("pycumul_circuit", "pycumul_subcircuit"):
            successors, first = self.arguments("Xi")
            post_tour(self.program, self.builder, successors, first)
        elif stem == "pycumul_table":
            views, entries = self.arguments("XI")
            post_table(self.program, self.builder, views, entries)
        elif stem == "pycumul_regular":
            post_regular(self.program, self.builder, self.arguments("XiiIis"))

    # Arguments

    def argument(self, k: i32) -> Node:
        return self.model.argument(self.index, k)

    def arguments(self, letters: str) -> list[Any]:
        return [self.terms.argument(self.argument(k), letters[k]) for k in range(len(letters))]

    def item(self, array: Node, k: i64) -> Node:
        return self.model.nodes[array.value + k]

    def add(self, weight: i64, node: Node) -> None:
        """An integer or a Boolean, fixed or not."""
        if node.kind == INT or node.kind == BOOL:
            self.program.constant += wide(weight) * node.value
            self.program.spoilt |= wide(weight) * node.value >> CONSTANT_BITS not in (0, -1)
        elif node.kind == BOOL_VAR:
            self.program.add_literal(weight, self.terms.term[node.value])
        else:
            self.program.add(weight, self.terms.term[node.value])
            self.program.constant += wide(weight) * self.terms.offset[node.value]

    def least(self, node: Node, sign: i64) -> i64:
        """The least of sign · node. It spoils the sum if that is not sure."""
        if node.kind == INT or node.kind == BOOL:
            self.program.spoilt |= node.value >> WEIGHT_BITS not in (0, -1)
            return sign * node.value
        term = self.terms.term[node.value]
        if node.kind == BOOL_VAR:
            return 0 if sign > 0 else -1
        view = term if sign > 0 else term ^ 1
        self.program.spoilt |= not self.program.is_sure(view)
        self.program.spoilt |= self.terms.offset[node.value] >> WEIGHT_BITS not in (0, -1)
        return self.builder.lower(view) + sign * self.terms.offset[node.value]

    def is_alias(self) -> bool:
        """Whether a comparison's control is a literal of its variable, which the encoding ties."""
        first, second = self.argument(0), self.argument(1)
        if first.kind == INT:
            first, second = second, first
        if first.kind != INT_VAR or second.kind != INT or self.holds == TRUE:
            return False
        engine, view = self.builder.engine, self.terms.term[first.value]
        if engine.meaning[self.holds].view >> 1 == view >> 1:
            return True
        is_near: bool = engine.lb[view] <= second.value <= -engine.lb[view ^ 1]
        return is_near and engine.domains.find_equals(view, second.value) >> 1 == self.holds >> 1

    # Constraints

    def sum_of(self) -> None:
        weights, operands = self.argument(0), self.argument(1)
        for k in range(weights.size):
            self.add(self.item(weights, k).value, self.item(operands, k))
        self.add(-1, self.argument(2))

    def comparison(self, relation: str) -> None:
        """Of the sum that is written, with 0."""
        program = self.program
        if relation in ("eq", "ne"):
            self.zero_if(self.holds if relation == "eq" else self.fails)
            return
        if relation in ("ge", "gt"):
            program.negate()
        program.constant += relation in ("lt", "gt")
        program.at_most_if(self.holds, FIRM)
        program.negate()
        program.constant += 1
        program.at_most_if(self.fails, FIRM)

    def zero_if(self, guard: i32) -> None:
        """guard → the sum that is written is 0."""
        program = self.program
        if guard == TRUE:
            program.between(0, 0, FIRM)
            return
        program.at_most_if(guard, FIRM)
        program.negate()
        program.at_most_if(guard, FIRM)

    def differ(self, guard: i32) -> None:
        """guard → x ≠ y, where both have a literal for a value."""
        if guard == FALSE or self.argument(0).kind != INT_VAR or self.argument(1).kind != INT_VAR:
            return
        builder, program = self.builder, self.program
        x, y = self.terms.term[self.argument(0).value], self.terms.term[self.argument(1).value]
        low = max(builder.lower(x), builder.lower(y))
        high = min(builder.upper(x), builder.upper(y))
        if high - low < MOST_VALUES and builder.is_bounded(x) and builder.is_bounded(y):
            for value in range(low, high + 1):
                program.clear()
                add_choice(program, builder, 1, x, value)
                add_choice(program, builder, 1, y, value)
                program.add_literal(1, guard)
                program.between(-ENDLESS, 2, LOOSE)

    def connective(self, stem: str) -> None:
        """holds → some literal, and fails → none. A conjunction is that, with all negated."""
        terms, program = self.terms, self.program
        conjunction: bool = stem.endswith("and")
        if stem in ("bool_or", "bool_and"):
            literals = [terms.literal(self.argument(0)), terms.literal(self.argument(1))]
        else:
            literals = terms.argument(self.argument(0), "B")
        if stem == "bool_clause":
            literals += [literal ^ 1 for literal in terms.argument(self.argument(1), "B")]
        some = self.fails if conjunction else self.holds
        none = self.holds if conjunction else self.fails
        literal: i32
        for literal in literals:
            program.add_literal(1, literal ^ conjunction)
        program.add_literal(1, some ^ 1)
        program.between(1, ENDLESS, LOOSE)
        for literal in literals if none != FALSE else []:
            program.clear()
            program.add_literal(1, literal ^ conjunction)
            program.add_literal(1, none)
            program.between(-ENDLESS, 1, LOOSE)

    def element(self) -> None:
        """The result lies between the chosen entry's bounds. In a short array, it equals it."""
        program, builder, terms = self.program, self.builder, self.terms
        array, result = self.argument(1), self.argument(2)
        view, offset = terms.argument(self.argument(0), "o")
        places: vector[i64] = vector[i64]()
        constant: bool = True
        for k in range(array.size):
            if builder.lower(view) <= k + 1 - offset <= builder.upper(view):
                places.push_back(k)
                entry = self.item(array, k)
                constant &= self.least(entry, 1) == -self.least(entry, -1)
        constant &= not program.spoilt
        for side in range(1 if constant else 2):
            sign: i64 = -1 if side else 1
            program.clear()
            self.add(-sign, result)
            for k in places:
                least = self.least(self.item(array, k), sign)
                add_choice(program, builder, least, view, k + 1 - offset)
            program.between(0 if constant else -ENDLESS, 0, FIRM)
        for k in range(0 if constant or places.size() > MOST_SWITCHED else places.size()):
            program.clear()
            self.add(1, result)
            self.add(-1, self.item(array, places[k]))
            self.zero_if(builder.equals(view, places[k] + 1 - offset))

    def extremum(self, stem: str) -> None:
        """The result is at least each operand, and at most their common floor plus all rises."""
        program = self.program
        sign: i64 = -1 if "min" in stem else 1
        operands: vector[Node] = vector[Node]()
        is_array: bool = stem.startswith("array")
        is_abs: bool = stem == "int_abs"
        result = self.argument(0 if is_array else 1 if is_abs else 2)
        for k in range(self.argument(1).size if is_array else 2):
            operands.push_back(
                self.item(self.argument(1), k) if is_array else self.argument(0 if is_abs else k)
            )
        for k in range(operands.size()):
            program.clear()
            self.add(-sign, result)
            self.add(-1 if is_abs and k == 1 else sign, operands[k])
            program.between(-ENDLESS, 0, FIRM)
        if is_abs:
            return
        program.clear()
        self.add(sign, result)
        floor: i64 = -ENDLESS
        for operand in operands:
            floor = max(floor, self.least(operand, sign))
            self.add(-sign, operand)
            program.constant += self.least(operand, sign)
        program.between(-ENDLESS, floor, LOOSE)

    def product(self) -> None:
        """McCormick's rows: (±x − least)·(±y − least) ≥ 0."""
        x, y, z = self.argument(0), self.argument(1), self.argument(2)
        for corner in range(4):
            a: i64 = -1 if corner & 1 else 1
            b: i64 = -1 if corner & 2 else 1
            self.program.clear()
            least_x, least_y = self.least(x, a), self.least(y, b)
            if not self.program.spoilt:
                self.add(a * b, z)
                self.add(-a * least_y, x)
                self.add(-b * least_x, y)
                self.program.constant += wide(least_x) * least_y
                self.program.between(0, ENDLESS, FIRM)

    def quotient(self) -> None:
        x, divisor = self.argument(0), self.argument(1)
        if divisor.kind == INT and divisor.value > 0 and self.least(x, 1) >= 0:
            self.add(1, x)
            self.add(-divisor.value, self.argument(2))
            self.program.between(0, divisor.value - 1, FIRM)

    def membership(self) -> None:
        builder, program = self.builder, self.program
        view = self.terms.view(self.argument(0))
        if self.holds == TRUE or builder.size(view) > MOST_VALUES:
            return
        ranges = self.terms.argument(self.argument(1), "s")
        for value in builder.values(view):
            if any([low <= value <= high for low, high in ranges]):
                add_choice(program, builder, -1, view, value)
        program.add_literal(1, self.holds)
        program.between(-ENDLESS if self.fails == FALSE else 0, 0, LOOSE)

    def inverse(self) -> None:
        builder, program, terms = self.builder, self.program, self.terms
        f, g = terms.argument(self.argument(0), "X"), terms.argument(self.argument(2), "X")
        if len(f) != len(g) or not post_different(program, builder, f):
            return
        f_first, g_first = self.argument(1).value, self.argument(3).value
        for i in range(len(f)):
            for j in range(len(g)):
                program.clear()
                add_choice(program, builder, 1, f[i], g_first + j)
                add_choice(program, builder, -1, g[j], f_first + i)
                program.between(0, 0, LOOSE)


def _form(name: str) -> tuple[str, str]:
    """A predicate's stem, and `reif` or `imp` if its last argument is a control."""
    stem, _, suffix = name.rpartition("_")
    if suffix in ("reif", "imp"):
        return stem, suffix
    controlled = name in ("bool_and", "bool_or", "bool_xor", "array_bool_and", "array_bool_or")
    return name, "reif" if controlled else ""


class Rows:
    """A model's program, read on first use."""

    def __init__(self, terms: Terms) -> None:
        self.terms: Terms = terms
        self.found: Program | None = None

    def program(self) -> Program:
        """At the root."""
        if self.found is None:
            reader = Reader(self.terms)
            reader.read()
            self.found = reader.program
        return self.found
