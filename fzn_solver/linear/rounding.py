"""Cuts by mixed-integer rounding, in exact integers (Marchand and Wolsey 2001).

Take a tight row, or a row of the tableau as Gomory did. Count each column and each row's sum from
its nearer bound, which gives `Σ a·x ≤ b` with all `x ≥ 0`. For a divisor `d` and `r = b mod d`, the
function `F(a) = ⌊a / d⌋ + max(0, a mod d − r) / (d − r)` is superadditive, so `Σ F(a)·x ≤ ⌊b / d⌋`.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from math import fabs, floor, sqrt

    from fzn_solver.engine.interrupt import stop_requested
    from fzn_solver.engine.records import ENDLESS, NONE
    from fzn_solver.linear.combination import Combination
    from fzn_solver.linear.program import Program
    from fzn_solver.linear.records import CUT, Shifted
    from fzn_solver.linear.tableau import Tableau
    from fzn_solver.native import (
        Keyed,
        f64,
        floor_div,
        i32,
        i64,
        i128,
        keyed,
        magnitude,
        sort,
        vector,
        wide,
    )

LARGEST_WEIGHT = 1e15  # of the combination
LARGEST_IN_CUT = 10_000_000
RESOLUTION = 240  # F is multiplied by this, and rounded down
MOST_DIVISORS = 6
MOST_ROWS = 40  # of the tableau, in a round
DIVISOR_BITS = 16  # a divisor is at most so many bits shorter than the largest weight
NOISE_BITS = 20  # what is so many bits shorter than the divisor is noise
LEAST_FRACTION = 0.02  # a value that is nearer to an integer is not worth a cut
PRECISION = 1e6  # of a fraction, as an integer key
LEAST_DEPTH = 0.002  # the distance by which a cut must cut off the relaxed solution
FEWEST_TERMS = 150  # a cut may have so many, and a tenth of the columns


class Rounding:
    def __init__(self, tableau: Tableau) -> None:
        self.tableau: Tableau = tableau
        self.program: Program = tableau.program
        self.combination: Combination = Combination(tableau)
        self.terms: vector[Shifted]
        self.limit: i128 = 0
        self.order: vector[Keyed]

    def separate(self, budget: i64) -> None:
        """Write cuts into the program. The root must be solved, and its bounds sure."""
        tableau, simplex, engine = self.tableau, self.tableau.simplex, self.program.engine
        until = engine.ticks + budget
        for row in range(tableau.line_of.size()):
            line = self.program.lines[tableau.line_of[row]]
            is_tight: bool = simplex.place[tableau.width + row] == NONE
            if is_tight and line.heaviest > 1 and line.kind != CUT and engine.ticks < until:
                self.combination.clear()
                self.combination.add(row, 1 if simplex.at_top[tableau.width + row] else -1)
                self.round_off()
        fractions: vector[Keyed] = vector[Keyed]()
        for column in range(tableau.width):
            fraction = tableau.values[column] - floor(tableau.values[column])
            if simplex.place[column] != NONE and LEAST_FRACTION < fraction < 1.0 - LEAST_FRACTION:
                key = cython.cast(i64, PRECISION * fabs(fraction - 0.5))
                fractions.push_back(keyed(key, column))
        sort(fractions.begin(), fractions.end())
        for k in range(min(fractions.size(), MOST_ROWS)):
            if engine.ticks < until and not stop_requested:
                self.combination.take_row(fractions[k].second, 1.0, LARGEST_WEIGHT)
                self.round_off()

    def add_term(self, index: i32, weight: i64, low: i64, high: i64, value: f64) -> None:
        from_top: bool = high - value < value - low
        sign: i32 = -1 if from_top else 1
        origin = high if from_top else low
        self.limit -= wide(weight) * origin
        if low < high and weight != 0:
            self.terms.push_back(
                Shifted(sign * weight, high - low, origin, sign * (value - origin), index, sign)
            )

    def shift(self) -> None:
        """Σ weight·column − Σ multiple·sum ≤ 0, from the nearer bounds."""
        tableau, program, combination = self.tableau, self.program, self.combination
        self.terms.clear()
        self.limit = 0
        for column in combination.touched:
            low, high = program.lower(column), program.upper(column)
            self.add_term(column, combination.weight[column], low, high, tableau.values[column])
        for multiple in combination.multiples:
            index = tableau.width + multiple.row
            line = program.lines[tableau.line_of[multiple.row]]
            value = tableau.simplex.value[index] / tableau.scale[multiple.row]
            self.add_term(index, -multiple.factor, line.low, line.high, value)
        program.engine.ticks += 4 * self.terms.size()

    def round_off(self) -> None:
        """Try the combination's largest weights as divisors, and write the deepest cut."""
        self.shift()
        self.order.clear()
        for k in range(self.terms.size()):
            size: i64 = magnitude(self.terms[k].weight)
            if self.terms[k].value > LEAST_FRACTION and size > 1:
                self.order.push_back(keyed(-size, k))
        sort(self.order.begin(), self.order.end())
        best: i64 = 0
        deepest: f64 = LEAST_DEPTH
        for k in range(min(self.order.size(), MOST_DIVISORS)):
            divisor = -self.order[k].first
            is_new: bool = k == 0 or self.order[k - 1].first != -divisor
            if is_new and divisor > -self.order[0].first >> DIVISOR_BITS:
                depth = self.depth(divisor)
                if depth > deepest:
                    best, deepest = divisor, depth
        if best > 0:
            self.write(best)

    def padding(self, term: Shifted, divisor: i64) -> i64:
        """What a weight lacks of a multiple, if that is only the noise of floating point."""
        lack = (divisor - term.weight % divisor) % divisor
        return lack if wide(lack) * term.width < divisor >> NOISE_BITS else 0

    def padded_limit(self, divisor: i64) -> i128:
        limit = self.limit
        for term in self.terms:
            limit += self.padding(term, divisor) * term.width
        return limit

    def rounded(self, term: Shifted, divisor: i64, remainder: i64) -> i128:
        """F of a term's weight, times the resolution."""
        weight = term.weight + self.padding(term, divisor)
        whole = floor_div(weight, divisor)
        rest = max(weight - whole * divisor - remainder, wide(0))
        return RESOLUTION * whole + floor_div(RESOLUTION * rest, divisor - remainder)

    def depth(self, divisor: i64) -> f64:
        """How far the relaxed solution lies beyond this divisor's cut; 0 if that is unfit."""
        limit = self.padded_limit(divisor)
        whole = floor_div(limit, divisor)
        remainder: i64 = limit - whole * divisor
        if (
            magnitude(whole) > LARGEST_IN_CUT
            or not LEAST_FRACTION < remainder / (1.0 * divisor) < 1.0 - LEAST_FRACTION
        ):
            return 0.0
        beyond: f64 = -RESOLUTION * cython.cast(i64, whole)
        norm: f64 = 1.0
        for term in self.terms:
            weight = self.rounded(term, divisor, remainder)
            if magnitude(weight) > LARGEST_IN_CUT:
                return 0.0
            size: f64 = cython.cast(i64, weight)
            beyond += size * term.value
            norm += size * size
        self.program.engine.ticks += 8 * self.terms.size()
        return beyond / sqrt(norm)

    def write(self, divisor: i64) -> None:
        """Put the cut back in terms of the columns."""
        tableau, program = self.tableau, self.program
        limit = self.padded_limit(divisor)
        whole = floor_div(limit, divisor)
        program.clear()
        for term in self.terms:
            weight = term.sign * self.rounded(term, divisor, limit - whole * divisor)
            program.constant -= weight * term.origin
            if weight != 0 and term.index < tableau.width:
                program.add_to(term.index, weight)
            elif weight != 0:
                line = program.lines[tableau.line_of[term.index - tableau.width]]
                program.engine.ticks += line.end - line.first
                for k in range(line.first, line.end):
                    program.add_to(
                        program.coefficients[k].column, weight * program.coefficients[k].weight
                    )
        count: i64 = 0
        for column in program.touched:
            count += program.weight[column] != 0
            program.spoilt |= magnitude(program.weight[column]) > LARGEST_IN_CUT
        if count <= FEWEST_TERMS + tableau.width // 10:
            program.between(-ENDLESS, RESOLUTION * whole, CUT)
