"""A heap of atoms, with those of recent conflicts on top (VSIDS; Moskewicz et al. 2001)."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import NONE
    from fzn_solver.native import f64, i32, vector

DECAY = 0.95  # of all scores, at each conflict


class Activity:
    """Assigned atoms may linger in the heap; every unassigned atom that was bumped is in it."""

    def __init__(self) -> None:
        self.score: vector[f64]
        self.heap: vector[i32]
        self.place: vector[i32]  # in the heap, or NONE
        self.phase: vector[i32]  # the literal of the atom that was last true
        self.increment: f64 = 1.0
        self.growth: f64 = 1.0 / DECAY

    def add(self, atom: i32) -> None:
        if atom == self.score.size():
            self.score.push_back(0.0)
            self.place.push_back(NONE)
            self.phase.push_back(NONE)
        self.score[atom] = 0.0
        self.phase[atom] = 2 * atom + 1

    def insert(self, atom: i32) -> None:
        if self.score[atom] > 0.0:
            self.heap.push_back(atom)
            self.lift(atom, self.heap.size() - 1)

    def bump(self, atom: i32) -> None:
        self.score[atom] += self.increment
        if self.place[atom] == NONE:
            self.insert(atom)
        else:
            self.lift(atom, self.place[atom])

    def decay(self) -> None:
        """Age all scores, by making later bumps larger."""
        self.increment *= self.growth
        if self.increment > 1e100:
            self.increment *= 1e-100
            for atom in range(self.score.size()):
                self.score[atom] *= 1e-100

    def pop(self) -> None:
        self.place[self.heap[0]] = NONE
        last = self.heap.back()
        self.heap.pop_back()
        if not self.heap.empty():
            self.sink(last, 0)

    def rebuild(self) -> None:
        """Restore the heap after scores were written directly."""
        self.heap.clear()
        for atom in range(self.score.size()):
            self.place[atom] = NONE
            self.insert(atom)

    def lift(self, atom: i32, at: i32) -> None:
        heap, score, place = self.heap.data(), self.score.data(), self.place.data()
        while at > 0 and score[heap[(at - 1) >> 1]] < score[atom]:
            heap[at] = heap[(at - 1) >> 1]
            place[heap[at]] = at
            at = (at - 1) >> 1
        heap[at] = atom
        place[atom] = at

    def sink(self, atom: i32, at: i32) -> None:
        heap, score, place = self.heap.data(), self.score.data(), self.place.data()
        size = self.heap.size()
        while 2 * at + 1 < size:
            child: i32 = 2 * at + 1
            if child + 1 < size and score[heap[child + 1]] > score[heap[child]]:
                child += 1
            if score[heap[child]] <= score[atom]:
                break
            heap[at] = heap[child]
            place[heap[at]] = at
            at = child
        heap[at] = atom
        place[atom] = at
