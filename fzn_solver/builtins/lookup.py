"""result = matrix[row, column], for a matrix of constants such as distances or setup times.

An element constraint would need a literal for each cell. This needs one for each row and column.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.builtins.element import AtLeastChosen
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import CHEAP, ENDLESS, NONE
    from fzn_solver.native import i32, i64, vector


class WithinRow(Propagator):
    """Once the row is fixed, the result lies among its open cells, and the columns must fit it."""

    def __init__(
        self, engine: Engine, result: i32, row: i32, columns: list[int], cells: list[list[int]]
    ) -> None:
        Propagator.__init__(self, engine, CHEAP)
        self.result: i32 = result
        self.row: i32 = row
        self.first_row: i64 = engine.lb[row]
        self.columns: vector[i32]  # exactly one of these literals holds
        self.cells: vector[i64]  # row after row
        for literal in columns:
            self.columns.push_back(literal)
            self.subscribe_literal(literal ^ 1)
        for line in cells:
            for cell in line:
                self.cells.push_back(cell)
        self.subscribe_bounds(row)
        self.subscribe_bounds(result)

    def fixed_row(self) -> cython.pointer[i64]:
        skipped = (self.engine.lb[self.row] - self.first_row) * self.columns.size()
        cells: cython.pointer[i64] = self.cells.data() + skipped
        return cells

    def propagate(self) -> bool:
        engine = self.engine
        if engine.lb[self.row] != -engine.lb[self.row ^ 1]:
            return True
        cells = self.fixed_row()
        engine.ticks += 2 * self.columns.size()
        for side in range(2):
            view: i32 = self.result ^ side
            sign: i64 = -1 if side else 1
            most: i64 = -engine.lb[view ^ 1]
            least: i64 = ENDLESS
            for k in range(self.columns.size()):
                if engine.truth[self.columns[k]] == 0 and sign * cells[k] > most:
                    engine.because_bounds(self.row)
                    engine.because(view ^ 1, 1 - sign * cells[k])
                    engine.deduce_literal(self.columns[k] ^ 1)
                elif engine.truth[self.columns[k]] >= 0:
                    least = min(least, sign * cells[k])
            # With no column left, their own clauses fail.
            if engine.lb[view] < least < ENDLESS and not engine.assign(
                view, least, self.index, side
            ):
                return False
        return True

    def explain(self, view: i32, value: i64, hint: i32, position: i32) -> None:
        engine, cells = self.engine, self.fixed_row()
        engine.because_bounds(self.row)
        engine.ticks += self.columns.size()
        chosen: i32 = NONE
        for literal in self.columns:
            chosen = literal if engine.was_true(literal, position) else chosen
        if chosen != NONE:
            engine.because_literal(chosen)
            return
        for k in range(self.columns.size()):
            if (-cells[k] if hint else cells[k]) < value:
                engine.because_literal(self.columns[k] ^ 1)


def post_lookup(
    builder: Builder, result: i32, row: i32, column: i32, cells: list[list[int]]
) -> None:
    """`cells` covers both indices from their lower to their upper bounds."""
    views = [row, column]
    choices = [
        [builder.equals(view, v) for v in range(builder.lower(view), builder.upper(view) + 1)]
        for view in views
    ]
    for side in range(2):
        WithinRow(builder.engine, result, views[side], choices[1 - side], cells)
        for sign in (1, -1):
            floors = [min([sign * cell for cell in line]) for line in cells]
            if len(set(floors)) > 1:
                constants = [builder.constant(floor) for floor in floors]
                AtLeastChosen(builder.engine, result ^ (sign < 0), choices[side], constants)
        cells = [list(line) for line in zip(*cells, strict=True)]
    builder.keep(result, [(v, v) for v in sorted({cell for line in cells for cell in line})])
