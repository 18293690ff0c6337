"""The part of a program that the simplex method works on, scaled, with the bounds of this node.

A row joins when the relaxed solution breaks it, and leaves when it has long been slack.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from math import fabs, sqrt

    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import NONE
    from fzn_solver.linear.program import Program
    from fzn_solver.linear.records import LOOSE, OPTIMAL, UNFINISHED, Entry
    from fzn_solver.linear.simplex import Simplex
    from fzn_solver.native import Keyed, f64, i32, i64, keyed, sort, u8, vector
    from fzn_solver.search.chance import Chance

STEPS_PER_TICK = 6  # arithmetic in tight loops is quicker than the engine's work
SCALINGS = 3  # passes over the rows and columns
NOISE = 1e-6  # in the costs, against stalling
TOLERANCE = 1e-6  # of a bound, or of a row for each unit of its heaviest weight
MARGIN = 0.01  # by which the goal must pass its limit, for the noise
LEAST_BREACH = 1e-4  # the distance from a row at which it joins
FEWEST_JOINING = 60  # rows at once; or half as many as there are
IDLE_SOLVES = 60  # after so many in which it was slack, a row leaves


class Tableau:
    def __init__(self, program: Program, chance: Chance) -> None:
        self.program: Program = program
        self.engine: Engine = program.engine
        self.width: i32 = program.columns.size()
        self.simplex: Simplex = Simplex(self.width)
        self.unit: vector[f64]  # by column: what 1 in the simplex stands for
        self.values: vector[f64]  # by column: the last relaxed solution
        self.values.resize(self.width, 0.0)
        # By row of the simplex.
        self.line_of: vector[i32]
        self.scale: vector[f64]
        self.last_tight: vector[i64]
        # By line of the program.
        self.is_in: vector[u8]

        self.breached: vector[Keyed]
        self.takes_loose: bool = False  # whether loose rows may join
        self.solves: i64 = 0
        self.status: i32 = UNFINISHED
        self.seen: i64 = 0  # the events before this are in the bounds,
        self.backtracks: i64 = NONE  # if the engine has not gone back since
        self.goal_column: i32 = NONE
        self.choose_units()
        for column in range(self.width):
            span = (program.columns[column].high - program.columns[column].low) / self.unit[column]
            self.simplex.cost[column] = NOISE * (1.0 + chance.fraction()) / max(1.0, sqrt(span))

    def choose_units(self) -> None:
        """Bring the largest and least entries of each row and column to either side of 1."""
        program = self.program
        self.unit.assign(self.width, 1.0)
        least: vector[f64] = vector[f64]()
        most: vector[f64] = vector[f64]()
        for _ in range(SCALINGS):
            least.assign(self.width, 1e300)
            most.assign(self.width, 0.0)
            for index in range(program.lines.size()):
                scale = self.scale_of(index)
                for k in range(program.lines[index].first, program.lines[index].end):
                    entry = program.coefficients[k]
                    size = fabs(scale * entry.weight)
                    least[entry.column] = min(least[entry.column], size)
                    most[entry.column] = max(most[entry.column], size)
            for column in range(self.width):
                if most[column] > 0.0:
                    self.unit[column] = 1.0 / sqrt(least[column] * most[column])
            self.engine.ticks += 2 * program.coefficients.size()

    def scale_of(self, index: i32) -> f64:
        least: f64 = 1e300
        most: f64 = 0.0
        for k in range(self.program.lines[index].first, self.program.lines[index].end):
            entry = self.program.coefficients[k]
            size = fabs(self.unit[entry.column] * entry.weight)
            least, most = min(least, size), max(most, size)
        return 1.0 / sqrt(least * most)

    def aim_at_column(self, column: i32, direction: f64) -> None:
        """The goal gets loose bounds, so that its row of the tableau always says why."""
        simplex, entry = self.simplex, self.program.columns[column]
        self.goal_column = simplex.goal = column
        simplex.cost[column] = simplex.direction = direction
        span = entry.high - entry.low + 1
        simplex.low[column] = (entry.low - span) / self.unit[column]
        simplex.high[column] = (entry.high + span) / self.unit[column]

    def aim_at_line(self, index: i32, direction: f64) -> None:
        """Without an objective, a row that is hard to keep serves as one."""
        simplex = self.simplex
        self.take(index)
        simplex.goal = simplex.place.size() - 1
        simplex.cost[simplex.goal] = simplex.direction = direction
        self.program.clear()
        for k in range(self.program.lines[index].first, self.program.lines[index].end):
            entry = self.program.coefficients[k]
            self.program.add_to(entry.column, entry.weight)
        least: i64 = -self.program.greatest(-1) - 1
        most: i64 = self.program.greatest(1) + 1
        simplex.low[simplex.goal] = least * self.scale.back()
        simplex.high[simplex.goal] = most * self.scale.back()

    def most(self) -> i64:
        """What `direction · goal` may reach."""
        column = self.goal_column
        minimised: bool = self.simplex.direction > 0
        if column != NONE:
            return self.program.upper(column) if minimised else -self.program.lower(column)
        line = self.program.lines[self.line_of[self.simplex.goal - self.width]]
        return line.high if minimised else -line.low

    def goal_unit(self) -> f64:
        if self.goal_column != NONE:
            return self.unit[self.goal_column]
        return 1.0 / self.scale[self.simplex.goal - self.width]

    def limit(self) -> f64:
        """`most`, for the simplex."""
        return 0.0 if self.simplex.goal == NONE else (self.most() + MARGIN) / self.goal_unit()

    def objective(self) -> f64:
        """`direction · goal`, in the relaxed solution."""
        simplex = self.simplex
        if simplex.goal == NONE:
            return 0.0
        return simplex.direction * simplex.value[simplex.goal] * self.goal_unit()

    def take(self, index: i32) -> None:
        program, scale = self.program, self.scale_of(index)
        line = program.lines[index]
        entries: vector[Entry] = vector[Entry]()
        for k in range(line.first, line.end):
            entry = program.coefficients[k]
            entries.push_back(Entry(scale * self.unit[entry.column] * entry.weight, entry.column))
        self.simplex.add_row(entries, scale * line.low, scale * line.high)
        self.is_in.resize(program.lines.size(), False)
        self.is_in[index] = True
        self.line_of.push_back(index)
        self.scale.push_back(scale)
        self.last_tight.push_back(self.solves)
        self.engine.ticks += 20 + 3 * entries.size()
        self.status = UNFINISHED

    def take_breached(self) -> bool:
        """Add the rows that the relaxed solution breaks most. Whether there are any."""
        program, values = self.program, self.values.data()
        coefficients = program.coefficients.data()
        self.is_in.resize(program.lines.size(), False)
        self.breached.clear()
        work: i64 = program.lines.size()
        for index in range(program.lines.size()):
            line = program.lines.data() + index
            if self.is_in[index] or (line.kind == LOOSE and not self.takes_loose):
                continue
            total: f64 = 0.0
            for k in range(line.first, line.end):
                total += coefficients[k].weight * values[coefficients[k].column]
            work += 4 + line.end - line.first
            beyond = max(line.low - total, total - line.high)
            if beyond > LEAST_BREACH + TOLERANCE * line.heaviest:
                distance = min(beyond / line.heaviest, 1e6) / sqrt(line.end - line.first)
                self.breached.push_back(keyed(-cython.cast(i64, 1e9 * distance), index))
        self.engine.ticks += work // 3 + 10 * self.breached.size()
        sort(self.breached.begin(), self.breached.end())
        most = max(FEWEST_JOINING, self.line_of.size() >> 1)
        for k in range(min(self.breached.size(), most)):
            self.take(self.breached[k].second)
        return not self.breached.empty()

    def drop_idle(self, patience: i64) -> None:
        """Drop the rows that have been slack for more than so many solves, if over a tenth are."""
        simplex = self.simplex
        kept: vector[i32] = vector[i32]()
        for row in range(self.line_of.size()):
            variable = self.width + row
            is_idle: bool = self.solves - self.last_tight[row] > patience
            if not is_idle or simplex.place[variable] == NONE or variable == simplex.goal:
                kept.push_back(row)
        if 10 * kept.size() >= 9 * self.line_of.size():
            return
        simplex.keep_rows(kept)
        for index in self.line_of:
            self.is_in[index] = False
        for row in range(kept.size()):
            self.line_of[row], self.scale[row] = self.line_of[kept[row]], self.scale[kept[row]]
            self.last_tight[row] = self.last_tight[kept[row]]
            self.is_in[self.line_of[row]] = True
        self.line_of.resize(kept.size())
        self.scale.resize(kept.size())
        self.last_tight.resize(kept.size())

    def read_bounds(self, column: i32) -> bool:
        """Whether the relaxed solution is still within them."""
        if column == self.goal_column:
            return self.simplex.direction * self.simplex.value[column] <= self.limit()
        low, high = self.program.lower(column), self.program.upper(column)
        self.simplex.low[column] = low / self.unit[column]
        self.simplex.high[column] = high / self.unit[column]
        return low - TOLERANCE <= self.values[column] <= high + TOLERANCE

    def is_current(self) -> bool:
        """Take in this node's bounds. Whether the last solution is still optimal."""
        engine, program = self.engine, self.program
        current: bool = self.status == OPTIMAL
        if self.backtracks != engine.backtracks or engine.level == 0:
            current = False
            for column in range(self.width):
                self.read_bounds(column)
            engine.ticks += self.width
        else:
            for position in range(self.seen, engine.trail.size()):
                variable = engine.trail[position].view >> 1
                if variable >= program.first_column.size():
                    continue
                column = program.first_column[variable]
                while column != NONE:
                    current &= self.read_bounds(column)
                    column = program.columns[column].next
            engine.ticks += engine.trail.size() - self.seen
        self.seen = engine.trail.size()
        self.backtracks = engine.backtracks
        return current

    def solve(self, budget: i64) -> i32:
        simplex = self.simplex
        self.solves += 1
        if self.solves % IDLE_SOLVES == 0:
            self.drop_idle(IDLE_SOLVES)
        self.status = simplex.solve(STEPS_PER_TICK * budget, self.limit())
        for column in range(self.width):
            self.values[column] = simplex.value[column] * self.unit[column]
        for row in range(self.line_of.size()):
            if simplex.place[self.width + row] == NONE:
                self.last_tight[row] = self.solves
        simplex.factor.ticks += simplex.place.size()
        self.pay()
        return self.status

    def pay(self) -> None:
        """Move the simplex method's work to the engine's ticks."""
        self.engine.ticks += 20 + self.simplex.factor.ticks // STEPS_PER_TICK
        self.simplex.factor.ticks = 0
