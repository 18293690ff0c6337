"""A row of the tableau, made exact: whole multiples of the program's rows, added up in integers.

The multiples come from floating point, but any multiples give a valid sum. So a rounding error can
weaken a conclusion, and never make it wrong.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from math import fabs

    from fzn_solver.linear.program import Program
    from fzn_solver.linear.records import Multiple
    from fzn_solver.linear.tableau import Tableau
    from fzn_solver.native import f64, i32, i64, i128, u8, vector, wide

NEGLIGIBLE = 1e-11  # an entry of the inverse that counts as 0


class Combination:
    """Σ weight·column = Σ multiple·(a line's sum), which is at most `limit`."""

    def __init__(self, tableau: Tableau) -> None:
        self.tableau: Tableau = tableau
        self.program: Program = tableau.program
        self.weight: vector[i64]  # by column
        self.weight.resize(tableau.width, 0)
        self.listed: vector[u8]
        self.listed.resize(tableau.width, False)
        self.touched: vector[i32]
        self.multiples: vector[Multiple]
        self.limit: i128 = 0

    def clear(self) -> None:
        for column in self.touched:
            self.weight[column], self.listed[column] = 0, False
        self.touched.clear()
        self.multiples.clear()
        self.limit = 0

    def add(self, row: i32, multiple: i64) -> None:
        line = self.program.lines[self.tableau.line_of[row]]
        coefficients, weight = self.program.coefficients.data(), self.weight.data()
        for k in range(line.first, line.end):
            column = coefficients[k].column
            weight[column] += multiple * coefficients[k].weight
            if not self.listed[column]:
                self.listed[column] = True
                self.touched.push_back(column)
        self.limit += wide(multiple) * (line.high if multiple > 0 else line.low)
        self.multiples.push_back(Multiple(multiple, row))
        self.program.engine.ticks += 2 + (line.end - line.first) // 2

    def take_row(self, variable: i32, sign: f64, largest: f64) -> None:
        """That of a basic variable, whose weight gets this sign. No weight exceeds `largest`."""
        tableau, simplex = self.tableau, self.tableau.simplex
        self.clear()
        simplex.read_inverse(simplex.place[variable])
        tableau.pay()
        inverse = simplex.inverse.data()
        total: f64 = 0.0
        for row in range(tableau.line_of.size()):
            if fabs(inverse[row]) > NEGLIGIBLE:
                heaviest = self.program.lines[tableau.line_of[row]].heaviest
                total += fabs(inverse[row]) * tableau.scale[row] * heaviest
        if not 0.0 < total < 1e200:  # or it is not a number
            return
        for row in range(tableau.line_of.size()):
            if fabs(inverse[row]) > NEGLIGIBLE:
                exact = sign * largest / total * inverse[row] * tableau.scale[row]
                multiple = cython.cast(i64, exact)
                if multiple != 0:
                    self.add(row, multiple)
