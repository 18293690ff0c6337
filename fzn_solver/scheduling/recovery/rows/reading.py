"""Reads linear constraints as rows: Σ weight · [a start lies in a window] ≤ limit.

The windows of a row are measured from its anchor, which is a start, or else the constant 0.
An operand that is no such term counts with its least value, so each row follows from the model.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import NONE
    from fzn_solver.native import i32, i64, i128, magnitude, u8, vector, wide
    from fzn_solver.parser.model import Model
    from fzn_solver.parser.records import BOOL, INT, INT_VAR, Node
    from fzn_solver.scheduling.recovery.rows.conditions import Conditions, add_operand
    from fzn_solver.scheduling.recovery.rows.constraints import Constraints
    from fzn_solver.scheduling.recovery.rows.records import (
        LARGE,
        MOST_OPERANDS,
        OPEN,
        SUM_EQUAL,
        Addend,
        Atom,
        Row,
        Term,
        TermAddress,
    )


class Rows:
    def __init__(self, constraints: Constraints) -> None:
        self.constraints: Constraints = constraints
        self.conditions: Conditions = Conditions(constraints)
        self.model: Model = constraints.model
        self.rows: vector[Row]
        self.terms: vector[Term]
        self.addends: vector[Addend]
        self.pending: vector[Term]  # of the row being read, still without their windows
        self.atoms: vector[Atom]  # two for each pending term
        # By variable:
        self.ends: vector[Atom]  # it equals the atom's greater side, if it is the lesser
        self.is_start: vector[u8]
        self.votes: vector[i32]
        self.seen_in: vector[i32]  # the last row that has a term for it

    def read(self) -> None:
        count = self.model.variables.size()
        self.is_start.resize(count, False)
        self.votes.resize(count, 0)
        for constraint in self.constraints.candidates:
            self.read_row(constraint, 1)
            if self.constraints.kind(constraint) == SUM_EQUAL:
                self.read_row(constraint, -1)
        if self.rows.empty():
            return
        self.ends.resize(count, Atom(0, NONE, NONE, NONE))
        for constraint in range(self.model.constraints.size()):
            if (
                self.constraints.is_sum(constraint)
                and self.constraints.kind(constraint) == SUM_EQUAL
            ):
                self.index_end(constraint)
        self.seen_in.resize(count, NONE)
        for index in range(self.rows.size()):
            self.finish_row(index)

    def read_row(self, constraint: i32, sign: i32) -> None:
        weights, operands = self.model.argument(constraint, 0), self.model.argument(constraint, 1)
        row = Row(
            limit=0,
            time=0,
            anchor=NONE,
            first=self.terms.size(),
            last=0,
            first_addend=self.addends.size(),
            last_addend=0,
        )
        self.pending.clear()
        self.atoms.clear()
        limit = -self.read_operand(-sign, self.model.argument(constraint, 2))
        for k in range(operands.size):
            coefficient = sign * wide(self.model.nodes[weights.value + k].value)
            limit -= self.read_operand(coefficient, self.model.nodes[operands.value + k])
        row.anchor = self.elect_anchor()
        total: i64 = 0
        for k in range(self.pending.size()):
            term = self.pending.data() + k
            one, other = self.atoms[2 * k], self.atoms[2 * k + 1]
            if self.place(term, one, row.anchor) and self.place(term, other, row.anchor):
                self.terms.push_back(term[0])
                total += term.weight
        row.last, row.last_addend = self.terms.size(), self.addends.size()
        can_bind: bool = limit < total or row.last_addend > row.first_addend
        if row.last > row.first and 0 <= limit <= LARGE and can_bind:
            row.limit = limit
            self.rows.push_back(row)
            for k in range(row.first, row.last):
                if self.terms[k].start != NONE:
                    self.is_start[self.terms[k].start] = True
        else:
            self.terms.resize(row.first)
            self.addends.resize(row.first_addend)

    def read_operand(self, coefficient: i128, node: Node) -> i128:
        """Return the least that it adds to the row, apart from any term that it yields."""
        unknown = -wide(OPEN) * OPEN // MOST_OPERANDS  # outweighs all else in a row
        if magnitude(coefficient) > LARGE:
            return unknown
        if node.kind == INT or node.kind == BOOL:
            return coefficient * node.value if magnitude(node.value) <= LARGE else unknown
        signed_variable: i32 = 2 * node.value + (coefficient < 0)
        size: i64 = magnitude(coefficient)
        least = self.constraints.baseline(signed_variable)
        if least > -OPEN and self.read_term(size, signed_variable, least):
            return wide(size) * (least if self.pending.back().demand == NONE else 0)
        least = self.constraints.lower(signed_variable)
        if least == -OPEN:
            return unknown
        if coefficient == 1 and node.kind == INT_VAR and least >= 0:
            self.addends.push_back(Addend(least, node.value))
        return wide(size) * least

    def read_term(self, coefficient: i64, signed_variable: i32, least: i64) -> bool:
        if not self.conditions.find(signed_variable) or not 1 <= self.conditions.atoms.size() <= 2:
            return False
        demand = self.conditions.factor
        weight = wide(coefficient) * (self.conditions.value - least)
        if demand != NONE:
            if least < 0 or coefficient != 1 or not self.is_usable(demand):
                return False
            weight = self.constraints.upper(demand)
        if not 0 < weight <= LARGE:
            return False
        self.pending.push_back(Term(weight, -OPEN, OPEN, NONE, NONE, NONE, demand))
        self.atoms.push_back(self.conditions.atoms[0])
        self.atoms.push_back(self.conditions.atoms.back())
        return True

    def is_usable(self, amount: i32) -> bool:
        """Whether a variable can be a duration or a demand."""
        if self.constraints.terms.offset[amount] != 0:
            return False
        return self.constraints.lower(2 * amount) >= 0 and self.constraints.upper(amount) < OPEN

    def elect_anchor(self) -> i32:
        """What the atoms compare with most often: a variable, or constants."""
        anchor: i32 = NONE
        most: i32 = 0
        constants: i32 = 0
        for atom in self.atoms:
            if atom.lesser == NONE or atom.greater == NONE:
                constants += 1
                continue
            for k in range(2):
                variable = atom.greater if k else atom.lesser
                self.votes[variable] += 1
                if self.votes[variable] > most:
                    anchor, most = variable, self.votes[variable]
        for atom in self.atoms:
            if atom.lesser != NONE and atom.greater != NONE:
                self.votes[atom.lesser] = 0
                self.votes[atom.greater] = 0
        return anchor if most >= constants else NONE

    def place(self, term: TermAddress, atom: Atom, anchor: i32) -> bool:
        """Take an atom as "has started" or as "has not ended"."""
        if atom.lesser != NONE and atom.greater == anchor and atom.extra == NONE:
            if term.start != NONE and term.start != atom.lesser:
                return False
            term.start, term.high = atom.lesser, min(term.high, atom.constant)
            return True
        if atom.lesser != anchor or atom.greater == NONE:
            return False
        if term.end != NONE and (term.end != atom.greater or term.length != atom.extra):
            return False
        term.end, term.length = atom.greater, atom.extra
        term.low = max(term.low, -atom.constant)
        return True

    def index_end(self, constraint: i32) -> None:
        """Note an equation end = start + duration."""
        weights, operands = self.model.argument(constraint, 0), self.model.argument(constraint, 1)
        for sign in range(-1, 2, 2):
            atom = Atom(0, NONE, NONE, NONE)
            total = self.model.argument(constraint, 2)
            fits: bool = add_operand(cython.address(atom), -sign, total)
            for k in range(operands.size):
                weight = self.model.nodes[weights.value + k].value
                node = self.model.nodes[operands.value + k]
                fits = fits and magnitude(weight) == 1
                fits = fits and add_operand(cython.address(atom), sign * weight, node)
            if not fits or atom.lesser == NONE or atom.greater == NONE:
                continue
            has_start: bool = self.is_start[atom.greater] != 0 or (
                atom.extra != NONE and self.is_start[atom.extra] != 0
            )
            if has_start and (atom.constant > 0 or atom.extra != NONE):
                self.ends[atom.lesser] = atom

    def match_end(self, term: TermAddress) -> bool:
        """Restate "has not ended" on the start, which a window cut by the domain does not name."""
        start, end, length = term.start, term.end, term.length
        if end == NONE:
            return True
        is_start: bool = end == start or (start == NONE and self.is_start[end] != 0)
        if not is_start and length == NONE and self.ends[end].lesser != NONE:
            term.low -= self.ends[end].constant
            length = self.ends[end].extra
            end = self.ends[end].greater
        if length != NONE and (length == start or (start == NONE and self.is_start[length])):
            end, length = length, end
        term.start, term.length = end, length
        return (start == NONE or start == end) and (length == NONE or self.is_usable(length))

    def finish_row(self, index: i32) -> None:
        """Keep one term for each start, and tell the row's time from their windows."""
        row = self.rows[index]
        kept = row.first
        latest: i64 = -OPEN
        for k in range(row.first, row.last):
            term = self.terms[k]
            if not self.match_end(cython.address(term)) or self.seen_in[term.start] == index:
                continue
            if self.constraints.terms.offset[term.start] == 0:
                self.seen_in[term.start] = index
                self.terms[kept] = term
                kept += 1
                if term.high < OPEN:
                    latest = max(latest, term.high)
        self.rows[index].last = kept
        if row.anchor == NONE:
            self.rows[index].time = OPEN if latest == -OPEN else latest
