"""Implied resources and the bounds that they give, in stages of rising cost.

A stage waits until search has done about as much work as the stage may take, so an easy instance
is solved before it pays for any. All that is added is implied: no solution is lost.
"""

from __future__ import annotations

import cython

from fzn_solver.globals.cumulative.constraint import post_resource
from fzn_solver.globals.cumulative.resource import Resource
from fzn_solver.globals.disjunctive.constraint import post_unary
from fzn_solver.presolve import disjunctions, weights
from fzn_solver.presolve.energy import energy_bound

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import ENDLESS, NONE, TRUE
    from fzn_solver.native import i32, i64
    from fzn_solver.presolve.overlaps import Overlaps
    from fzn_solver.search.portfolio import Strategy
    from fzn_solver.search.scheduling.project import Project
    from fzn_solver.search.tree import Tree

MOST_TASKS = 600
MOST_POSTED = 2  # in each stage


class Inference(Strategy):
    def __init__(self, tree: Tree, builder: Builder, project: Project, patient: bool) -> None:
        Strategy.__init__(self, tree, "energy", 1e6)
        self.builder: Builder = builder
        self.project: Project = project
        self.overlaps: Overlaps  # from stage 1 on
        self.patient: bool = patient
        self.stage: i32 = 0
        self.due: i64 = 0
        self.candidates: list[tuple[int, list[int], int]] = []  # (bound, weights, capacity)

    def ready(self) -> bool:
        return self.engine.ticks >= self.due

    def step(self) -> None:
        self.next_stage()
        while self.tree.return_to_root(self.name) and not self.patient and self.due < ENDLESS:
            self.next_stage()

    def next_stage(self) -> None:
        project, stage = self.project, self.stage
        self.stage += 1
        if stage == 0:
            self.weigh(weights.original(project))
            self.due = self.engine.ticks + 1_000_000 + 20 * project.size * project.size
            if project.size > MOST_TASKS or project.size * project.resources > 20 * MOST_TASKS:
                self.due = ENDLESS
        elif stage == 1:
            self.overlaps = Overlaps(project)
            disjunctions.order_pairs(self.builder, self.overlaps)
            self.tree.simplify_at = 0
            self.due = self.engine.ticks + 5_000_000 if project.measured else ENDLESS
        elif stage == 2:
            self.add_cliques()
            self.due = self.engine.ticks + 30_000_000
        else:
            self.add_weighted()
            self.due = ENDLESS

    def weigh(self, weightings: list[tuple[list[int], int]]) -> list[tuple[int, list[int], int]]:
        """Impose each weighting's bound. Returns them with their bounds, strongest first."""
        objective = self.tree.incumbent.objective
        weighed = []
        for demands, capacity in weightings:
            if objective != NONE and capacity > 0:
                bound = energy_bound(self.project, demands, capacity)[0]
                self.engine.impose(objective, bound)
                weighed.append((bound, demands, capacity))
        return sorted(weighed, reverse=True)

    def tightness(self, bound: int) -> float:
        """How much of the way to the best solution, or else to the best bound, a bound goes."""
        incumbent = self.tree.incumbent
        goal = incumbent.bound if incumbent.values.empty() else incumbent.best
        origin = min([release for release in self.project.release])
        return float(bound - origin) / max(goal - origin, 1)

    def add_cliques(self) -> None:
        cliques = self.weigh([(c, 1) for c in disjunctions.find_cliques(self.overlaps)])
        self.post_best(cliques, 0.8)
        found = weights.dual_feasible(self.project) + weights.lifted_covers(
            self.overlaps, 5_000_000
        )
        self.candidates = self.weigh(found)

    def add_weighted(self) -> None:
        project = self.project
        given = self.weigh(weights.original(project))
        strongest = max([bound for bound, _, _ in given + self.candidates], default=0)
        if self.tightness(strongest) >= 0.6:
            counted = [1] * project.size
            for _ in range(2):
                found = self.weigh(weights.by_linear_program(self.overlaps, counted, 40_000_000))
                self.candidates += found
                if not found or not self.tree.return_to_root(self.name):
                    break
                counted = energy_bound(project, found[0][1], found[0][2])[1]
                if 0 not in counted:
                    break
        better = [
            entry for entry in sorted(self.candidates, reverse=True) if entry[0] > given[0][0]
        ]
        self.post_best(better, 0.85)

    def post_best(self, weighed: list[tuple[int, list[int], int]], least: float) -> None:
        """Post the strongest, if they are tight enough to prune: each one slows every node."""
        builder, project = self.builder, self.project
        posted: list[list[int]] = []
        for bound, demands, capacity in weighed:
            if len(posted) == MOST_POSTED or self.tightness(bound) < least or self.tree.finished():
                break
            tasks = [task for task in range(project.size) if demands[task] > 0]
            if demands in posted or len(tasks) < 3:
                continue
            posted.append(demands)
            resource = Resource(
                [project.start[task] for task in tasks],
                [builder.constant(project.duration[task]) for task in tasks],
                [builder.constant(demands[task]) for task in tasks],
                [TRUE] * len(tasks),
                builder.constant(capacity),
            )
            if max(demands) == capacity == 1:
                post_unary(builder, resource)
            else:
                post_resource(builder, resource)
