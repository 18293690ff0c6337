"""Search by activity may be close to a solution. A strategy that would distract it puts back its
activities and phases afterwards.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.native import f64, i32, vector


class Habits:
    def __init__(self, engine: Engine) -> None:
        self.engine: Engine = engine
        self.scores: vector[f64]
        self.increment: f64 = 1.0
        self.phases: vector[i32]

    def save_activities(self) -> None:
        self.scores = self.engine.activity.score
        self.increment = self.engine.activity.increment

    def save(self) -> None:
        self.save_activities()
        self.phases = self.engine.activity.phase

    def restore_activities(self) -> None:
        activity = self.engine.activity
        self.scores.resize(activity.score.size(), 0.0)
        activity.score.swap(self.scores)
        activity.increment = self.increment
        for atom in self.engine.spare_atoms:  # forgotten meanwhile; deciding one would do nothing
            activity.score[atom] = 0.0
        activity.rebuild()
        self.engine.ticks += self.scores.size()

    def restore(self) -> None:
        self.restore_activities()
        for atom in range(self.phases.size()):
            self.engine.activity.phase[atom] = self.phases[atom]
