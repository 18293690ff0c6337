"""The dual simplex method, in floating point, for variables that all have two bounds.

The variables are the columns, and then each row's sum. With two bounds on each, any basis is dual
feasible once every other variable stands at the bound that its reduced cost prefers. So a solve
goes on from the last basis, whatever has changed. The row to leave is chosen by steepest edge
(Forrest and Goldfarb 1992), and the ratio test flips bounds, with Harris' tolerance (Koberstein
2005).

Nothing here is trusted: `combination.py` redoes each conclusion in integers.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from math import fabs

    from fzn_solver.engine.interrupt import stop_requested
    from fzn_solver.engine.records import NONE
    from fzn_solver.linear.factor import Factor
    from fzn_solver.linear.records import CUT_OFF, INFEASIBLE, OPTIMAL, UNFINISHED, Candidate, Entry
    from fzn_solver.native import f64, i32, i64, u8, vector

PRIMAL_TOLERANCE = 1e-7
DUAL_TOLERANCE = 1e-9
LEAST_RATE = 1e-7  # of a variable that may enter
LEAST_EDGE = 1e-4  # keeps the updated norms positive
TINY = 1e-12  # counts as 0
DRIFT = 1e-6  # between a pivot's two values, before the basis is factored again
MOST_PASSES = 50  # of the ratio test


class Simplex:
    def __init__(self, width: i32) -> None:
        self.width: i32 = width  # the number of columns
        self.rows: vector[vector[Entry]]
        self.columns: vector[vector[Entry]]
        self.columns.resize(width)
        # By variable.
        self.low: vector[f64]
        self.high: vector[f64]
        self.cost: vector[f64]
        self.reduced: vector[f64]
        self.value: vector[f64]
        self.at_top: vector[u8]
        self.place: vector[i32]  # in the basis, or NONE
        self.rate: vector[f64]  # in the row of the leaving variable
        self.touched: vector[i32]  # where `rate` is set
        for _ in range(width):
            self.add_variable(0.0, 0.0, NONE)
        # By place.
        self.basis: vector[i32]
        self.edge: vector[f64]  # the squared norm of its row of the inverse
        self.inverse: vector[f64]  # that row, for the leaving variable; by row
        self.column: vector[f64]
        self.work: vector[f64]

        self.factor: Factor = Factor()
        self.stale: bool = True
        self.candidates: vector[Candidate]
        self.flipped: vector[i32]
        self.goal: i32 = NONE  # a variable that is minimised, times `direction`
        self.direction: f64 = 1.0
        self.witness: i32 = NONE  # after INFEASIBLE: the basic variable that cannot reach its bound
        self.iterations: i64 = 0

    def add_variable(self, low: f64, high: f64, place: i32) -> None:
        self.low.push_back(low)
        self.high.push_back(high)
        self.cost.push_back(0.0)
        self.reduced.push_back(0.0)
        self.value.push_back(low)
        self.at_top.push_back(False)
        self.place.push_back(place)
        self.rate.push_back(0.0)

    def add_row(self, entries: vector[Entry], low: f64, high: f64) -> None:
        row: i32 = self.rows.size()
        self.rows.push_back(entries)
        for entry in entries:
            self.columns[entry.index].push_back(Entry(entry.value, row))
        self.add_variable(low, high, row)
        self.basis.push_back(self.width + row)
        self.edge.push_back(1.0)
        self.stale = True

    def keep_rows(self, kept: vector[i32]) -> None:
        """Drop the other rows, whose sums must be basic. `kept` is ascending."""
        edges: vector[f64] = vector[f64]()  # by variable
        edges.resize(self.place.size(), 1.0)
        for place in range(self.basis.size()):
            edges[self.basis[place]] = self.edge[place]
        for column in range(self.width):
            self.columns[column].clear()
        goal = self.goal
        for row in range(kept.size()):
            old, new = self.width + kept[row], self.width + row
            self.rows[row].swap(self.rows[kept[row]])
            for entry in self.rows[row]:
                self.columns[entry.index].push_back(Entry(entry.value, row))
            self.low[new], self.high[new] = self.low[old], self.high[old]
            self.cost[new], self.at_top[new] = self.cost[old], self.at_top[old]
            self.place[new], self.value[new] = self.place[old], self.value[old]
            edges[new] = edges[old]
            self.goal = new if old == goal else self.goal
        self.rows.resize(kept.size())
        size = self.width + kept.size()
        self.low.resize(size)
        self.high.resize(size)
        self.cost.resize(size)
        self.reduced.resize(size)
        self.value.resize(size)
        self.at_top.resize(size)
        self.place.resize(size)
        self.rate.resize(size)
        self.basis.clear()
        self.edge.clear()
        for variable in range(size):
            if self.place[variable] != NONE:
                self.place[variable] = self.basis.size()
                self.basis.push_back(variable)
                self.edge.push_back(edges[variable])
        self.factor.ticks += 4 * size
        self.stale = True

    def refactor(self) -> None:
        """Factor the basis, or else the sums alone, and price all variables afresh."""
        factor, size = self.factor, self.basis.size()
        while True:
            factor.begin(size)
            for place in range(size):
                variable = self.basis[place]
                if variable >= self.width:
                    factor.put(variable - self.width, place, -1.0)
                else:
                    for entry in self.columns[variable]:
                        factor.put(entry.index, place, entry.value)
            if factor.finish():
                break
            self.place.assign(self.place.size(), NONE)
            for row in range(size):
                self.basis[row], self.edge[row] = self.width + row, 1.0
                self.place[self.width + row] = row
        self.inverse.resize(size)
        self.column.resize(size)
        self.work.resize(size)
        for place in range(size):
            self.work[place] = self.cost[self.basis[place]]
        factor.backward(self.work.data())
        self.reduced = self.cost
        for row in range(size):
            dual = self.work[row]
            if dual != 0.0:
                self.reduced[self.width + row] += dual
                factor.ticks += self.rows[row].size()
                for entry in self.rows[row]:
                    self.reduced[entry.index] -= dual * entry.value
        self.stale = False

    def add_column(self, target: cython.pointer[f64], variable: i32, multiple: f64) -> None:
        if variable >= self.width:
            target[variable - self.width] -= multiple
            return
        self.factor.ticks += 2 + self.columns[variable].size()
        for entry in self.columns[variable]:
            target[entry.index] += multiple * entry.value

    def settle(self) -> None:
        """Put the other variables at their bounds, and solve for the basic ones."""
        self.work.assign(self.basis.size(), 0.0)
        work, value, reduced = self.work.data(), self.value.data(), self.reduced.data()
        for variable in range(self.place.size()):
            if self.place[variable] == NONE:
                if fabs(reduced[variable]) > DUAL_TOLERANCE:
                    self.at_top[variable] = reduced[variable] < 0.0
                value[variable] = (
                    self.high[variable] if self.at_top[variable] else self.low[variable]
                )
                if value[variable] != 0.0:
                    self.add_column(work, variable, -value[variable])
        self.factor.forward(work)
        for place in range(self.basis.size()):
            value[self.basis[place]] = work[place]
        self.factor.ticks += 3 * self.place.size()

    def solve(self, budget: i64, limit: f64) -> i32:
        """Stops after so many ticks, or once `direction · goal` must exceed the limit."""
        budget += self.factor.ticks
        settled: bool = False
        while True:
            if self.stale or self.factor.is_worn():
                self.refactor()
                settled = False
            if not settled:
                self.settle()
                settled = True
            if self.goal != NONE and self.direction * self.value[self.goal] > limit:
                return CUT_OFF
            place = self.leaving_place()
            if place == NONE:
                return OPTIMAL
            if self.factor.ticks > budget or stop_requested:
                return UNFINISHED
            variable = self.basis[place]
            sign: f64 = 1.0 if self.value[variable] > self.high[variable] else -1.0
            bound = self.high[variable] if sign > 0.0 else self.low[variable]
            self.read_row(place)
            entering = self.entering_variable(sign, fabs(self.value[variable] - bound))
            if entering == NONE:
                self.witness = variable
                return INFEASIBLE
            self.iterations += 1
            if not self.exchange(place, entering, sign, bound):
                if self.factor.changes.empty():
                    return UNFINISHED
                self.stale = True

    def leaving_place(self) -> i32:
        """Of the basic variable that is furthest beyond a bound, for its edge. NONE if none is."""
        value, low, high = self.value.data(), self.low.data(), self.high.data()
        basis, edge = self.basis.data(), self.edge.data()
        best: i32 = NONE
        most: f64 = 0.0
        for place in range(self.basis.size()):
            variable = basis[place]
            beyond = max(low[variable] - value[variable], value[variable] - high[variable])
            if beyond > PRIMAL_TOLERANCE and beyond * beyond > most * edge[place]:
                best, most = place, beyond * beyond / edge[place]
        self.factor.ticks += 2 * self.basis.size()
        return best

    def read_inverse(self, place: i32) -> None:
        self.inverse.assign(self.basis.size(), 0.0)
        self.inverse[place] = 1.0
        self.factor.backward(self.inverse.data())

    def read_row(self, place: i32) -> None:
        """Fill `rate`: the basic variable falls by so much as each other one rises by 1."""
        self.read_inverse(place)
        rate = self.rate.data()
        for variable in self.touched:
            if variable < self.rate.size():
                rate[variable] = 0.0
        self.touched.clear()
        work: i64 = 0
        for row in range(self.basis.size()):
            multiple = self.inverse[row]
            if fabs(multiple) < TINY:
                continue
            rate[self.width + row] = -multiple
            self.touched.push_back(self.width + row)
            work += self.rows[row].size()
            for entry in self.rows[row]:
                if rate[entry.index] == 0.0:
                    self.touched.push_back(entry.index)
                total = rate[entry.index] + multiple * entry.value
                rate[entry.index] = total if total != 0.0 else 1e-100  # it stays listed once
        self.factor.ticks += self.basis.size() + 2 * work + 5 * self.touched.size()

    def entering_variable(self, sign: f64, slope: f64) -> i32:
        """Pass over the variables whose whole range does not make up for the slope: they flip."""
        self.candidates.clear()
        self.flipped.clear()
        for variable in self.touched:
            side: f64 = -1.0 if self.at_top[variable] else 1.0
            rate = sign * side * self.rate[variable]
            if (
                rate > LEAST_RATE
                and self.place[variable] == NONE
                and self.low[variable] < self.high[variable]
            ):
                self.candidates.push_back(
                    Candidate(max(0.0, side * self.reduced[variable]), rate, variable)
                )
        candidates, count = self.candidates.data(), self.candidates.size()
        passes: i64 = 0
        while count > 0:
            reach: f64 = 1e300
            for k in range(count):
                reach = min(reach, (candidates[k].cost + DUAL_TOLERANCE) / candidates[k].rate)
            best = Candidate(0.0, 0.0, NONE)
            kept: i64 = 0
            before = self.flipped.size()
            for k in range(count):
                candidate = candidates[k]
                if candidate.cost > reach * candidate.rate:
                    candidates[kept] = candidate
                    kept += 1
                    continue
                slope -= candidate.rate * (
                    self.high[candidate.variable] - self.low[candidate.variable]
                )
                self.flipped.push_back(candidate.variable)
                if candidate.rate > best.rate:
                    best = candidate
            self.factor.ticks += 4 * count
            passes += 1
            if slope <= PRIMAL_TOLERANCE or (passes == MOST_PASSES and kept > 0):
                self.flipped.resize(before)
                return best.variable
            count = kept
        return NONE

    def exchange(self, place: i32, entering: i32, sign: f64, bound: f64) -> bool:
        """False, with nothing changed, if the pivot is too inexact."""
        factor, size, leaving = self.factor, self.basis.size(), self.basis[place]
        self.column.assign(size, 0.0)
        column, value, basis = self.column.data(), self.value.data(), self.basis.data()
        self.add_column(column, entering, 1.0)
        factor.forward(column)
        pivot = column[place]
        if fabs(pivot - self.rate[entering]) > DRIFT * fabs(pivot):
            return False
        self.flip()
        dual_step = sign * max(0.0, sign * self.reduced[entering] / pivot)
        for variable in self.touched:
            self.reduced[variable] -= dual_step * self.rate[variable]
        self.reduced[entering], self.reduced[leaving] = 0.0, -dual_step

        self.work = self.inverse
        work, edge = self.work.data(), self.edge.data()
        norm: f64 = 0.0
        for row in range(size):
            norm += work[row] * work[row]
        factor.forward(work)
        step = (value[leaving] - bound) / pivot
        for k in range(size):
            if column[k] != 0.0:
                value[basis[k]] -= step * column[k]
                ratio = column[k] / pivot
                edge[k] = max(edge[k] + ratio * (ratio * norm - 2.0 * work[k]), LEAST_EDGE)
        edge[place] = max(norm / (pivot * pivot), LEAST_EDGE)
        value[entering] += step
        value[leaving], self.at_top[leaving] = bound, sign > 0.0
        basis[place], self.place[entering], self.place[leaving] = entering, place, NONE
        factor.change(place, column)
        factor.ticks += 4 * size
        return True

    def flip(self) -> None:
        """Move the variables that the ratio test passed over to their other bounds."""
        if self.flipped.empty():
            return
        self.work.assign(self.basis.size(), 0.0)
        work = self.work.data()
        for variable in self.flipped:
            self.at_top[variable] = not self.at_top[variable]
            target = self.high[variable] if self.at_top[variable] else self.low[variable]
            self.add_column(work, variable, target - self.value[variable])
            self.value[variable] = target
        self.factor.forward(work)
        for place in range(self.basis.size()):
            self.value[self.basis[place]] -= work[place]
