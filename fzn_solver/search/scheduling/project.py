"""The project-scheduling problem that presolve finds inside a model."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.native import i32, i64, u8, vector
    from fzn_solver.search.scheduling.records import Arc


class Project:
    """A relaxation of the model: the present tasks, with their least durations and demands."""

    def __init__(self) -> None:
        self.size: i32 = 0
        self.resources: i32 = 0
        self.exact: bool = True  # whether only the starts vary
        self.measured: bool = False  # whether every task that can move has a tail
        self.acyclic: bool = False  # whether `order` has all tasks
        # By task.
        self.start: vector[i32]  # the view
        self.duration: vector[i64]
        self.release: vector[i64]
        self.tail: vector[i64]  # the objective is at least start + tail; -ENDLESS if not known
        self.fixed: vector[u8]
        self.successors: vector[vector[Arc]]
        # By resource.
        self.capacity: vector[i64]
        # By task, then resource.
        self.demand: vector[i64]
        self.order: vector[i32]  # topological

    def arcs(self) -> list[tuple[int, int, int]]:
        """(earlier task, later task, lag), for tests."""
        return [(t, arc.task, arc.lag) for t in range(self.size) for arc in self.successors[t]]
