"""What the rules for a unary resource share, in one direction of time.

Only tasks that are present and take time enter Θ. A rule may also reason about a task that is
still optional: if the task would be left without a start, it is absent.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS, LIMIT
    from fzn_solver.globals.cumulative.tasks import Tasks
    from fzn_solver.globals.disjunctive.theta import ThetaLambdaTree
    from fzn_solver.globals.ranking import Ranking
    from fzn_solver.native import i32, i64, u8, vector


class Machine:
    def __init__(self, tasks: Tasks, before: list[int]) -> None:
        size = tasks.size
        self.engine: Engine = tasks.engine
        self.tasks: Tasks = tasks
        self.tree: ThetaLambdaTree = ThetaLambdaTree(size)
        self.by_est: Ranking = Ranking(size)
        self.by_ect: Ranking = Ranking(size)
        self.by_lst: Ranking = Ranking(size)
        self.by_lct: Ranking = Ranking(size)
        self.leaf: vector[i32]  # by task
        self.leaf.resize(size)
        self.in_theta: vector[u8]  # by task
        self.chosen: vector[i32]  # the tasks that `because_busy_until` named
        self.before: vector[i32]  # at i·size + j, a literal that puts i before j; may be empty
        for k in range(len(before)):
            self.before.push_back(before[k % size * size + k // size if tasks.mirrored else k])

    def refresh(self) -> bool:
        """Read the bounds. False if the durations are too long to add up safely."""
        self.tasks.refresh()
        task = self.tasks.task.data()
        by_est, by_lct = self.by_est.entries.data(), self.by_lct.entries.data()
        total: i64 = 0
        for k in range(self.tasks.size):
            by_est[k].first = task[by_est[k].second].est
            by_lct[k].first = task[by_lct[k].second].lct
            total = min(total + task[k].p, ENDLESS)
        self.engine.ticks += self.by_est.restore() + self.by_lct.restore()
        for k in range(self.tasks.size):
            self.leaf[by_est[k].second] = k
        return total <= LIMIT

    def rank_by_lst(self) -> None:
        task, by_lst = self.tasks.task.data(), self.by_lst.entries.data()
        for k in range(self.tasks.size):
            by_lst[k].first = task[by_lst[k].second].lct - task[by_lst[k].second].p
        self.engine.ticks += self.by_lst.restore()

    # The set Θ

    def empty_theta(self) -> None:
        self.engine.ticks += 3 * self.tasks.size * self.tree.depth  # for the sweep that follows
        self.tree.clear()
        self.in_theta.assign(self.tasks.size, False)

    def insert(self, i: i32) -> None:
        task = self.tasks.task.data() + i
        if task.c > 0 and task.p > 0:
            self.in_theta[i] = True
            self.tree.put(self.leaf[i], task.p, task.est + task.p)

    def remove(self, i: i32) -> None:
        self.in_theta[i] = False
        self.tree.put(self.leaf[i], 0, -ENDLESS)

    def ect_without(self, i: i32) -> i64:
        if not self.in_theta[i]:
            return self.tree.nodes[1].ect
        self.remove(i)
        ect = self.tree.nodes[1].ect
        self.insert(i)
        return ect

    # Reasons and conclusions

    def matters(self, i: i32, est: i64, lst: i64) -> bool:
        """Whether anything follows from the task starting within `est..lst`."""
        task = self.tasks.task.data() + i
        if task.c > 0:
            narrower: bool = est > task.est or lst < task.lct - task.p
            return narrower
        return est > lst and self.engine.truth[self.tasks.present[i]] == 0

    def because_busy_until(self, time: i64, skip: i32) -> None:
        """Name tasks of Θ, other than `skip`, that cannot all end before `time`.

        The latest tasks that suffice are chosen, and each may start as early as the slack allows.
        """
        tasks, by_est = self.tasks, self.by_est.entries.data()
        self.chosen.clear()
        self.engine.ticks += tasks.size
        for k in range(tasks.size - 1, -1, -1):
            j = by_est[k].second
            if self.in_theta[j] and j != skip:
                self.chosen.push_back(j)
                time -= tasks.task[j].p
                if by_est[k].first >= time:
                    break
        for j in self.chosen:
            tasks.because_starts_from(j, time)
            if tasks.task[j].c > 0:
                tasks.because_shape(j, tasks.task[j].p, 1)

    def because_chosen_end_by(self, time: i64, skip: i32) -> None:
        for j in self.chosen:
            if j != skip:
                self.tasks.because_starts_by(j, time - self.tasks.task[j].p)

    def conclude(self, i: i32, view: i32, value: i64) -> bool:
        """The reason written implies `view ≥ value`, provided that the task is present."""
        engine, tasks = self.engine, self.tasks
        if tasks.task[i].c > 0:
            tasks.because_shape(i, tasks.task[i].p, 1)
            return engine.deduce(view, value)
        engine.because(tasks.duration[i], tasks.task[i].p)
        engine.because(view ^ 1, 1 - value)
        return engine.deduce_literal(tasks.present[i] ^ 1)

    def raise_start(self, i: i32, time: i64) -> bool:
        return self.conclude(i, self.tasks.start[i], time + self.tasks.shift(self.tasks.task[i].p))

    def lower_start(self, i: i32, time: i64) -> bool:
        shift = self.tasks.shift(self.tasks.task[i].p)
        return self.conclude(i, self.tasks.start[i] ^ 1, -time - shift)
