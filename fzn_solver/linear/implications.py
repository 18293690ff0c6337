"""Cuts from what the engine deduces once a 0/1 column is fixed.

A bound that follows gives a row between the two columns. Fixings that exclude each other in pairs
give a *clique*: at most one of them holds. This reaches every constraint, also those that have no
rows.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS, NONE
    from fzn_solver.linear.program import Program
    from fzn_solver.linear.records import CUT
    from fzn_solver.linear.tableau import Tableau
    from fzn_solver.native import Keyed, f64, i32, i64, keyed, sort, u8, vector
    from fzn_solver.search.tree import Tree

LEAST_VALUE = 0.02  # of a fixing, in the relaxed solution
LEAST_BREACH = 0.05  # of the other column's range, or of a clique
MOST_FIXINGS = 800
MOST_ROWS = 3  # from one fixing
PRECISION = 1_000_000  # of a value, as an integer key


class Implications:
    """Fixing `2·column + 1` puts a two-valued column at its top, and `2·column` at its bottom."""

    def __init__(self, tree: Tree, tableau: Tableau) -> None:
        self.tree: Tree = tree
        self.engine: Engine = tree.engine
        self.tableau: Tableau = tableau
        self.program: Program = tableau.program
        self.fixings: vector[Keyed]  # the truest of the fractional ones first
        self.place: vector[i32]  # by fixing
        self.excludes: vector[u8]  # by pair of places
        self.low: vector[i64]  # by column, at the root
        self.high: vector[i64]
        self.breaches: vector[Keyed]  # lost fixings whose rows are broken, the worst first
        self.lost: vector[i32]  # see `list_moved`
        self.clique: vector[i32]
        self.until: i64 = 0  # the ticks at which probing stops

    def truth(self, fixing: i32) -> f64:
        """In the relaxed solution, from 0 to 1."""
        rise: f64 = self.tableau.values[fixing >> 1] - self.low[fixing >> 1]
        return rise if fixing & 1 else 1.0 - rise

    def add_fixing(self, weight: i64, fixing: i32) -> None:
        """To the sum being written, as 0 or 1."""
        column = fixing >> 1
        self.program.add_to(column, weight if fixing & 1 else -weight)
        self.program.constant += (
            -weight * self.low[column] if fixing & 1 else weight * self.high[column]
        )

    def separate(self, budget: i64) -> None:
        """From the root, whose bounds must be sure, back to the root."""
        engine = self.engine
        self.until = engine.ticks + budget
        self.list_fixings()
        for k in range(self.fixings.size()):
            fixing = self.fixings[k].second
            if self.has_time() and self.probe(fixing):
                self.note_all(fixing)
                engine.backtrack(0)
        self.until = engine.ticks + budget
        self.find_cliques()

    def list_fixings(self) -> None:
        """Those that the relaxed solution uses, with no exclusions between them yet."""
        engine, program = self.engine, self.program
        self.low.clear()
        self.high.clear()
        self.fixings.clear()
        for column in range(self.tableau.width):
            self.low.push_back(program.lower(column))
            self.high.push_back(program.upper(column))
            if self.high[column] != self.low[column] + 1 or program.is_flow(column):
                continue
            for fixing in range(2 * column, 2 * column + 2):
                truth = self.truth(fixing)
                if truth > 1.0 - LEAST_VALUE:  # these come last, by chance
                    self.fixings.push_back(keyed(self.tree.chance.below(PRECISION), fixing))
                elif truth > LEAST_VALUE:
                    self.fixings.push_back(keyed(-cython.cast(i64, PRECISION * truth), fixing))
        sort(self.fixings.begin(), self.fixings.end())
        self.fixings.resize(min(self.fixings.size(), MOST_FIXINGS))
        count = self.fixings.size()
        self.place.assign(2 * self.tableau.width, NONE)
        for k in range(count):
            self.place[self.fixings[k].second] = k
        self.excludes.assign(count * count, False)
        engine.ticks += 4 * self.tableau.width + count * count // 16

    def has_time(self) -> bool:
        return self.engine.ticks < self.until and not self.tree.finished()

    def probe(self, fixing: i32) -> bool:
        """Decide a fixing. False, and back at the root, if that is not open or fails."""
        program, column = self.program, fixing >> 1
        if program.lower(column) == program.upper(column):
            return False
        bound = program.at_most(column, self.low[column])
        if fixing & 1:
            bound = program.at_least(column, self.high[column])
        return self.tree.probe(bound, "relaxation")

    def list_moved(self) -> None:
        """The fixings that a probe has ruled out, or would have if their columns had two values."""
        engine, program = self.engine, self.program
        self.lost.clear()
        for position in range(engine.marks[0].trail, engine.trail.size()):
            view = engine.trail[position].view
            if engine.last[view] == position and view >> 1 < program.first_column.size():
                column = program.first_column[view >> 1]
                while column != NONE:
                    if self.moved(column, view & 1) > 0:
                        self.lost.push_back(2 * column + (view & 1))
                    column = program.columns[column].next

    def note_all(self, fixing: i32) -> None:
        """After its probe: note what a fixing excludes, and write its most broken rows."""
        self.list_moved()
        self.breaches.clear()
        for lost in self.lost:
            if lost >> 1 != fixing >> 1:
                self.note(fixing, lost >> 1, lost & 1)
        sort(self.breaches.begin(), self.breaches.end())
        for k in range(min(self.breaches.size(), MOST_ROWS)):
            self.write(fixing, self.breaches[k].second >> 1, self.breaches[k].second & 1)

    def moved(self, column: i32, from_top: i32) -> i64:
        """How far the probe has moved one of a column's bounds."""
        if from_top:
            return self.high[column] - self.program.upper(column)
        return self.program.lower(column) - self.low[column]

    def note(self, fixing: i32, column: i32, from_top: i32) -> None:
        moved, value = self.moved(column, from_top), self.tableau.values[column]
        lost = self.place[2 * column + from_top]
        if lost != NONE:
            own, count = self.place[fixing], self.fixings.size()
            self.excludes[own * count + lost] = self.excludes[lost * count + own] = True
            return
        rise = self.high[column] - value if from_top else value - self.low[column]
        breach = self.truth(fixing) - rise / moved
        if breach > LEAST_BREACH:
            key = -cython.cast(i64, PRECISION * breach)
            self.breaches.push_back(keyed(key, 2 * column + from_top))

    def write(self, fixing: i32, column: i32, from_top: i32) -> None:
        program = self.program
        program.clear()
        self.add_fixing(self.moved(column, from_top), fixing)
        program.add_to(column, 1 if from_top else -1)
        program.between(-ENDLESS, self.high[column] if from_top else -self.low[column], CUT)

    def find_cliques(self) -> None:
        """Grow one greedily from each fixing that is in none yet."""
        count, excludes = self.fixings.size(), self.excludes.data()
        covered: vector[u8] = vector[u8]()
        covered.resize(count, False)
        members: vector[i32] = vector[i32]()
        for seed in range(count):
            if covered[seed]:
                continue
            members.assign(1, seed)
            total = self.truth(self.fixings[seed].second)
            for other in range(count):
                k: i64 = 0
                while k < members.size() and excludes[members[k] * count + other]:
                    k += 1
                if k == members.size():
                    members.push_back(other)
                    total += self.truth(self.fixings[other].second)
            self.engine.ticks += count // 2
            if total > 1.0 + LEAST_BREACH:
                self.clique.clear()
                for member in members:
                    covered[member] = True
                    self.clique.push_back(self.fixings[member].second)
                self.extend()
                self.program.clear()
                for fixing in self.clique:
                    self.add_fixing(1, fixing)
                self.program.between(-ENDLESS, 1, CUT)

    def extend(self) -> None:
        """Add fixings that the relaxed solution does not use, or it would just move to them."""
        candidates: vector[i32] = vector[i32]()
        done: i64 = 0
        while done < self.clique.size() and self.has_time() and self.probe(self.clique[done]):
            if done == 0:
                self.list_moved()
                candidates = self.lost
            kept: i64 = 0
            for fixing in candidates:
                column = fixing >> 1
                is_other: bool = column != self.clique[done] >> 1
                if (
                    is_other
                    and self.high[column] == self.low[column] + 1
                    and self.moved(column, fixing & 1)
                ):
                    candidates[kept] = fixing
                    kept += 1
            candidates.resize(kept)
            self.engine.backtrack(0)
            done += 1
            if candidates.empty():
                return
            if done == self.clique.size():
                self.clique.push_back(candidates[0])
