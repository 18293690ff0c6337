"""Schedule generation under maximal lags, by bulldozing (Smith and Pyle 2004).

A task goes to its first place, whatever its maximal lags say. The tasks that are then too early are
taken out and placed again, which may push others in turn.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import NONE
    from fzn_solver.native import i32, i64, vector
    from fzn_solver.scheduling.assignment import Assignment
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.projects.direction import Direction
    from fzn_solver.scheduling.projects.generation import Generator

MOST_PUSHES = 16  # of one task in one pass; after that, its lags are broken
MOST_RAISES = 20  # for each task, after one placement; only a positive cycle needs more


class Bulldozer(Generator):
    def __init__(self, picture: Picture, assignment: Assignment) -> None:
        Generator.__init__(self, picture, assignment)
        self.pushes: vector[i32]  # by task
        self.turn_of: vector[i32]  # by task: when it was first placed, or NONE
        self.turns: i32 = 0
        self.pile: vector[i32]  # the tasks that are taken out
        self.raised: vector[i32]

    def begin(self, direction: Direction) -> None:
        self.pushes.assign(self.picture.size, 0)
        self.turn_of.assign(self.picture.size, NONE)
        self.turns = 0
        for task in self.pinned:
            self.pushes[task] = MOST_PUSHES
        Generator.begin(self, direction)

    def settle(self, direction: Direction, task: i32) -> None:
        self.turn_of[task] = self.turns
        self.turns += 1
        self.push_from(direction, task)
        while not self.pile.empty():
            at: i64 = 0
            for k in range(1, self.pile.size()):
                at = k if self.turn_of[self.pile[k]] < self.turn_of[self.pile[at]] else at
            task = self.pile[at]
            self.pile[at] = self.pile.back()
            self.pile.pop_back()
            self.calendar.ticks += 10 + self.pile.size()
            self.place(direction, task, self.earliest[task])
            self.push_from(direction, task)

    def push_from(self, direction: Direction, source: i32) -> None:
        """Pass a task's time on along its lags, and on through the tasks that have to move."""
        earliest, end = self.earliest.data(), direction.end.data()
        self.raised.assign(1, source)
        done: i64 = 0
        while done < self.raised.size() and done < MOST_RAISES * self.picture.size:
            task = self.raised[done]
            done += 1
            time = end[task]
            if time == NONE:
                time = earliest[task] + self.calendar.duration[self.assignment.mode[task]]
            self.calendar.ticks += 4 + direction.onward[task].size()
            for arc in direction.onward[task]:
                other = arc.task
                if time + arc.lag <= earliest[other]:
                    continue
                earliest[other] = time + arc.lag
                if end[other] == NONE:
                    if self.turn_of[other] != NONE:
                        self.raised.push_back(other)
                elif earliest[other] > direction.start[other]:
                    self.take_out(direction, other)

    def take_out(self, direction: Direction, task: i32) -> None:
        if self.pushes[task] >= MOST_PUSHES or (self.strict and direction.broken > 0):
            direction.broken += self.earliest[task] - direction.start[task]
            self.earliest[task] = direction.start[task]
            return
        self.pushes[task] += 1
        self.raised.push_back(task)
        self.calendar.vacate(self.assignment.mode[task], direction.start[task])
        direction.end[task] = NONE
        self.pile.push_back(task)

    def justify(self, backwards: bool, turns: i32) -> None:
        """Turning can lengthen a schedule here, so the best one is kept aside."""
        forward = self.forward
        Generator.justify(self, backwards, 0)
        for _ in range(0 if self.strict and forward.broken > 0 else turns):
            cost, broken, start, end = self.cost, forward.broken, forward.start, forward.end
            mode = self.assignment.mode
            self.turn(forward, self.backward)
            if self.backward.broken == 0 or not self.strict:
                self.turn(self.backward, forward)
                self.evaluate()
            if self.cost > cost or self.backward.broken > 0:
                forward.broken, forward.start, forward.end = broken, start, end
                self.assignment.take(mode.data())
                self.evaluate()
                for task in range(self.picture.size):
                    self.backward.start[task] = self.mirror - forward.end[task]
                    self.backward.start[task] = max(0, self.backward.start[task])
            if self.cost >= cost:
                break
        if not self.picture.regular:
            self.postpone()
