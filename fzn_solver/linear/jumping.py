"""Local search on the rows that an assignment breaks.

It takes a broken row, and tries for some of its columns the value that mends it. The move that most
lowers the weighted breaches is made. If none does, the broken rows gain weight. (After Luteberget
and Sartor 2023, and Lin, Zou and Cai 2024.) The rows may lack parts of the model, so the engine
follows the assignment as far as it can, and repairs the rest.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.interrupt import stop_requested
    from fzn_solver.engine.records import ENDLESS, NONE, ZERO, Bound
    from fzn_solver.linear.program import Program
    from fzn_solver.linear.reading import Rows
    from fzn_solver.linear.records import CUT, FLOW, Use
    from fzn_solver.native import ceil_div, f64, floor_div, i32, i64, vector
    from fzn_solver.search.branching import Following
    from fzn_solver.search.chance import Chance
    from fzn_solver.search.diving import dive
    from fzn_solver.search.habits import Habits
    from fzn_solver.search.portfolio import Strategy
    from fzn_solver.search.tree import Tree

TURN_TICKS = 1_000_000
ROWS_TRIED = 3  # in a step
COLUMNS_TRIED = 24  # of each
LEAST_TABU = 3  # steps for which a column may not go back; and up to
TABU_SPREAD = 10  # so many more
WORSENING = 4  # if no move gains, the best is still made one time in so many
SHAKEN = 50  # after a proposal, one column in so many gets a random value
CONFLICTS = 50  # for the engine's repair
# Factors on its share.
WITH_SOLUTION = 0.3  # if it has found none itself
LEAST_WEIGHT = 0.02
PATIENCE = 30_000_000  # ticks without a solution, after which its share falls


class Jumping(Strategy):
    def __init__(self, tree: Tree, share: float, rows: Rows) -> None:
        Strategy.__init__(self, tree, "jumping", share)
        self.rows: Rows = rows
        self.program: Program
        self.chance: Chance = tree.chance
        self.following: Following = Following(tree.engine)
        self.habits: Habits = Habits(tree.engine)
        self.is_read: bool = False
        # By column.
        self.uses: vector[vector[Use]]
        self.value: vector[i64]
        self.low: vector[i64]
        self.high: vector[i64]
        self.rises_from: vector[i64]  # the step from which it may rise
        self.falls_from: vector[i64]
        # By line.
        self.total: vector[i64]
        self.unit: vector[f64]  # of its breach
        self.penalty: vector[f64]
        self.place: vector[i32]  # in `broken`, or NONE
        self.broken: vector[i32]

        self.steps: i64 = 0
        self.fewest: i64 = ENDLESS  # broken lines, since the last solution
        self.best: vector[i64]  # the values then
        self.solutions: i64 = 0  # the incumbent's count, when it last looked
        # The best move of this step.
        self.column: i32 = NONE
        self.target: i64 = 0
        self.gain: f64 = 0.0

    def ready(self) -> bool:
        return not (self.is_read and self.total.empty())

    def weight(self) -> f64:
        if self.tree.incumbent.values.empty():
            return self.share * max(LEAST_WEIGHT, min(1.0, PATIENCE / (self.ticks + 1.0)))
        hope = (1.0 if self.lucky_ticks else WITH_SOLUTION) * self.luck()
        return self.share * max(LEAST_WEIGHT, hope)

    def read(self) -> None:
        self.is_read = True
        program = self.program = self.rows.program()
        self.uses.resize(program.columns.size())
        for index in range(program.lines.size()):
            line = program.lines[index]
            if line.kind == CUT:
                break
            if line.kind == FLOW:  # it would take a whole path of moves to change one
                self.unit.push_back(0.0)
                continue
            size: f64 = 0.0
            for k in range(line.first, line.end):
                entry = program.coefficients[k]
                self.uses[entry.column].push_back(Use(entry.weight, index))
                size += max(entry.weight, -entry.weight)
            self.unit.push_back((line.end - line.first) / size)
        self.total.resize(self.unit.size())
        self.penalty = self.unit
        for column in range(program.columns.size()):
            self.value.push_back(max(program.lower(column), min(0, program.upper(column))))
        self.rises_from.resize(self.value.size(), 0)
        self.falls_from.resize(self.value.size(), 0)

    def take_in_news(self) -> None:
        """The root's bounds, which ask for a better objective, and any new solution."""
        program, incumbent = self.program, self.tree.incumbent
        is_new: bool = incumbent.solutions > self.solutions
        self.solutions = incumbent.solutions
        self.fewest = ENDLESS if is_new else self.fewest
        self.low.clear()
        self.high.clear()
        self.total.assign(self.total.size(), 0)
        for column in range(self.value.size()):
            entry = program.columns[column]
            value: i64 = self.value[column]
            if is_new and entry.view >> 1 < incumbent.values.size():
                value = incumbent.value_of(entry.view)
                value = value >= entry.threshold if entry.is_atom else value
            self.low.push_back(program.lower(column))
            self.high.push_back(program.upper(column))
            self.value[column] = max(self.low[column], min(value, self.high[column]))
            for use in self.uses[column]:
                self.total[use.line] += use.weight * self.value[column]
        self.broken.clear()
        self.place.assign(self.total.size(), NONE)
        for index in range(self.total.size()):
            self.judge(index)
        self.engine.ticks += program.coefficients.size() + 4 * self.value.size()

    def breach(self, index: i32, total: i64) -> i64:
        line = self.program.lines.data() + index
        return max(0, line.low - total, total - line.high)

    def judge(self, index: i32) -> None:
        """Keep `broken` up to date, after a line's total has changed."""
        is_broken: bool = self.unit[index] > 0.0 and self.breach(index, self.total[index]) > 0
        if is_broken and self.place[index] == NONE:
            self.place[index] = self.broken.size()
            self.broken.push_back(index)
        elif not is_broken and self.place[index] != NONE:
            last = self.broken.back()
            self.broken[self.place[index]] = last
            self.place[last] = self.place[index]
            self.place[index] = NONE
            self.broken.pop_back()

    def step(self) -> None:
        if not self.is_read:
            self.read()
        engine = self.engine
        self.take_in_news()
        until = engine.ticks + TURN_TICKS + 4 * self.program.coefficients.size()
        fewest = self.fewest
        while not self.broken.empty() and engine.ticks < until and not stop_requested:
            self.move()
            if self.broken.size() < self.fewest:
                self.fewest, self.best = self.broken.size(), self.value
                engine.ticks += self.value.size() >> 4
        if self.broken.empty():
            self.propose(self.value)
            self.shake()
        elif self.fewest < fewest:
            self.propose(self.best)

    def move(self) -> None:
        self.steps += 1
        self.column, self.gain = NONE, -1e300
        for _ in range(min(ROWS_TRIED, self.broken.size())):
            self.try_line(self.broken[self.chance.below(self.broken.size())])
        if self.gain <= 0.0:
            for index in self.broken:
                self.penalty[index] += self.unit[index]
            self.engine.ticks += self.broken.size()
            if self.column == NONE or self.chance.below(WORSENING) > 0:
                return
        column, change = self.column, self.target - self.value[self.column]
        self.value[column] = self.target
        for use in self.uses[column]:
            self.total[use.line] += use.weight * change
            self.judge(use.line)
        self.engine.ticks += 2 * self.uses[column].size()
        until = self.steps + LEAST_TABU + self.chance.below(TABU_SPREAD)
        if change > 0:
            self.falls_from[column] = until
        else:
            self.rises_from[column] = until

    def try_line(self, index: i32) -> None:
        """Try the moves that mend a broken line, as far as the bounds allow."""
        line = self.program.lines[index]
        size = line.end - line.first
        total = self.total[index]
        lack = line.low - total if total < line.low else line.high - total
        first = self.chance.below(size)
        tried: i64 = 0
        self.engine.ticks += 10
        for k in range(size):
            entry = self.program.coefficients[line.first + (first + k) % size]
            column = entry.column
            upwards: bool = (lack > 0) == (entry.weight > 0)
            self.engine.ticks += 1
            if self.value[column] == (self.high[column] if upwards else self.low[column]):
                continue
            if self.steps < (self.rises_from[column] if upwards else self.falls_from[column]):
                continue
            change: i64 = ceil_div(lack, entry.weight) if upwards else floor_div(lack, entry.weight)
            self.try_move(
                column, max(self.low[column], min(self.value[column] + change, self.high[column]))
            )
            tried += 1
            if tried == COLUMNS_TRIED:
                return

    def try_move(self, column: i32, target: i64) -> None:
        change, totals = target - self.value[column], self.total.data()
        gain: f64 = 0.0
        for use in self.uses[column]:
            index = use.line
            after = self.breach(index, totals[index] + use.weight * change)
            gain += self.penalty[index] * (self.breach(index, totals[index]) - after)
        self.engine.ticks += 4 + self.uses[column].size()
        if gain > self.gain:
            self.column, self.target, self.gain = column, target, gain

    def propose(self, values: vector[i64]) -> None:
        """Let the engine follow these values."""
        program, following = self.program, self.following
        following.choices.clear()
        following.targets.clear()
        for column in range(values.size()):
            entry = program.columns[column]
            if program.is_flow(column):
                continue
            if entry.is_atom:
                following.choices.push_back(
                    program.at_least(column, 1) if values[column] else program.at_most(column, 0)
                )
            elif entry.high == entry.low + 1 and values[column] == entry.high:
                following.choices.push_back(program.at_least(column, entry.high))
            elif entry.view >> 1 != self.tree.incumbent.objective >> 1:
                following.targets.push_back(Bound(values[column], entry.view))
        self.tree.remaining.guided = True
        self.habits.save()
        dive(self, following, Bound(0, ZERO), CONFLICTS)
        self.habits.restore()

    def shake(self) -> None:
        """In case the engine refused it: the rows alone would not lead anywhere else."""
        for _ in range(1 + self.value.size() // SHAKEN if self.value.size() else 0):
            column = self.chance.below(self.value.size())
            low, high = self.low[column], self.high[column]
            self.value[column] = low + self.chance.below(high - low + 1)
