"""Implied resources and the bounds that they give, in stages of rising cost.

A stage waits until search has done about as much work as the stage may take, so an easy instance
is solved before it pays for any. All that is added is implied: no solution is lost.
"""

from __future__ import annotations

import math

import cython

from fzn_solver.globals.cumulative.constraint import post_resource
from fzn_solver.globals.cumulative.resource import Resource
from fzn_solver.globals.disjunctive.constraint import post_unary
from fzn_solver.scheduling.presolve import disjunctions, weights
from fzn_solver.scheduling.presolve.energy import energy_bound
from fzn_solver.scheduling.presolve.links import link_orderings

if not cython.compiled:
    from typing import Any

    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import ENDLESS, NONE, TRUE
    from fzn_solver.engine.trust import is_trusted
    from fzn_solver.native import i32, i64
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.presolve.overlaps import Overlaps
    from fzn_solver.scheduling.presolve.project import Project, is_in_force
    from fzn_solver.search.portfolio import Strategy
    from fzn_solver.search.tree import Tree

MOST_TASKS = 600
MOST_CELLS = 4_000_000  # pairs of a task and a resource
MOST_LATER_CELLS = 12_000  # likewise, after the first stage
MOST_POSTED = 4  # in each stage
# The ticks that search gets before each stage, which are also about what the stage may take.
BEFORE_PAIRS = 1_000_000
BEFORE_CLIQUES = 5_000_000
BEFORE_PROGRAM = 30_000_000
FOR_PROGRAM = 40_000_000
# How tight an implied resource must be (see `tightness`) to be posted, or to be improved on.
TIGHT_CLIQUE = 0.6
TIGHT_WEIGHTS = 0.85
PROMISING = 0.6
FEWEST_TASKS = 3  # in an implied resource; a pair has its ordering literal
PROGRAMS = 2  # the second is for the tasks that the first one's bound counts
URGENT = 1e6  # as a share: it runs as soon as it is ready
# The stages. The linear program comes last.
WRITTEN = 0
PAIRS = 1
CLIQUES = 2


class Weighed:
    """An implied resource, with the bound that it puts on the makespan."""

    def __init__(self, bound: int, demands: list[int], capacity: int) -> None:
        self.bound = bound
        self.demands = demands
        self.capacity = capacity

    def strength(self) -> tuple[int, list[int], int]:
        return self.bound, self.demands, self.capacity


class Inference(Strategy):
    def __init__(self, tree: Tree, builder: Builder, picture: Picture, patient: bool) -> None:
        Strategy.__init__(self, tree, "energy", URGENT)
        self.builder: Builder = builder
        self.picture: Picture = picture
        self.waiting: list[Resource] = picture.resources[picture.stated :]  # for their propagators
        self.implied: Any = None  # with --proof, from stage 0 on
        if builder.certificate is not None:
            self.waiting = []
        self.project: Project  # from stage 0 on
        self.overlaps: Overlaps  # from stage 1 on
        self.patient: bool = patient
        self.stage: i32 = WRITTEN
        self.is_blocked: bool = not all([self.holds(r) for r in self.waiting])
        self.due: i64 = self.engine.ticks + BEFORE_PROGRAM if self.is_blocked else 0
        self.candidates: list[Weighed] = []  # to be posted in the last stage

    def holds(self, resource: Resource) -> bool:
        """A machine of pairs was found by probing, which takes artificial bounds at their word."""
        return (
            is_trusted(self.engine) if resource.is_machine else is_in_force(self.builder, resource)
        )

    def ready(self) -> bool:
        if self.stage == WRITTEN and self.is_blocked:  # until a solution has shortened the horizon
            return self.engine.ticks >= self.due or not self.tree.incumbent.values.empty()
        return self.engine.ticks >= self.due

    def step(self) -> None:
        self.next_stage()
        while self.tree.return_to_root(self.name) and not self.patient and self.due < ENDLESS:
            self.next_stage()

    def next_stage(self) -> None:
        stage = self.stage
        self.stage += 1
        if stage == WRITTEN:
            self.post_written()
            self.begin()
        elif stage == PAIRS:
            self.add_pairs()
        elif stage == CLIQUES:
            self.add_cliques()
            self.due = self.engine.ticks + BEFORE_PROGRAM
        else:
            self.add_weighted()
            self.due = ENDLESS

    def add_pairs(self) -> None:
        project = self.project
        if self.implied is None:
            link_orderings(self.builder)
        if project.size > MOST_TASKS or project.size * project.resources > MOST_LATER_CELLS:
            self.due = ENDLESS
            return
        self.overlaps = Overlaps(project)
        self.order_pairs()
        self.tree.simplify_at = 0
        self.due = self.engine.ticks + BEFORE_CLIQUES if project.measured else ENDLESS

    def order_pairs(self) -> None:
        certificate = self.builder.certificate
        if certificate is not None:
            certificate.post_from(certificate.resources)
        disjunctions.order_pairs(self.builder, self.overlaps)
        if certificate is not None:
            certificate.post_from(None)

    def post_written(self) -> None:
        """Give the resources that the model spells out the propagators of a global constraint."""
        for resource in self.waiting:
            if self.holds(resource) and len(resource.starts) > 1 + resource.is_machine:
                (post_unary if resource.is_machine else post_resource)(self.builder, resource)

    def begin(self) -> None:
        size: i64 = self.picture.size
        self.due = ENDLESS
        if size * self.picture.capacity.size() > MOST_CELLS:
            return
        self.project = Project(self.builder, self.picture)
        if self.builder.certificate is not None:
            from fzn_solver.certifying.implied import Implied

            self.implied = Implied(self.builder.certificate, self.tree, self.project)
        if self.project.is_possible():
            self.weigh(weights.original(self.project))
            self.due = self.engine.ticks + BEFORE_PAIRS + 20 * size * size

    def weigh(self, weightings: list[tuple[list[int], int]]) -> list[Weighed]:
        """Impose each weighting's bound. Returns them with their bounds, strongest first."""
        finish = self.project.finish
        weighed = []
        for demands, capacity in weightings:
            if finish != NONE and capacity > 0:
                bound, counted = energy_bound(self.project, demands, capacity)
                if self.implied is None:
                    self.engine.impose(finish, bound)
                else:
                    self.implied.raise_bound(bound, demands, capacity, counted)
                weighed.append(Weighed(bound, demands, capacity))
        return sorted(weighed, key=Weighed.strength, reverse=True)

    def tightness(self, bound: int) -> float:
        """How much of the way to the best solution, or else to the best bound, a bound goes."""
        incumbent = self.tree.incumbent
        finish = self.project.finish
        goal = self.engine.lb[finish] if incumbent.values.empty() else incumbent.value_of(finish)
        origin = min([release for release in self.project.release])
        return float(bound - origin) / max(goal - origin, 1)

    def add_cliques(self) -> None:
        cliques = self.weigh([(c, 1) for c in disjunctions.find_cliques(self.overlaps)])
        self.post_best(cliques, TIGHT_CLIQUE)
        found = weights.dual_feasible(self.project)
        found += weights.lifted_covers(self.overlaps, BEFORE_CLIQUES)
        self.candidates = self.weigh(found)

    def add_weighted(self) -> None:
        project = self.project
        given = self.weigh(weights.original(project))
        strongest = max([weighed.bound for weighed in given + self.candidates], default=0)
        if self.tightness(strongest) >= PROMISING:
            counted = [1] * project.size
            for _ in range(PROGRAMS):
                found = self.weigh(weights.by_linear_program(self.overlaps, counted, FOR_PROGRAM))
                self.candidates += found
                if not found or not self.tree.return_to_root(self.name):
                    break
                counted = energy_bound(project, found[0].demands, found[0].capacity)[1]
                if 0 not in counted:
                    break
        self.candidates.sort(key=Weighed.strength, reverse=True)
        better = [weighed for weighed in self.candidates if weighed.bound > given[0].bound]
        self.post_best(better, TIGHT_WEIGHTS)

    def post_best(self, ranked: list[Weighed], least: float) -> None:
        """Post the strongest, if they are tight enough to prune: each one slows every node."""
        builder, project = self.builder, self.project
        posted: list[list[int]] = []
        for weighed in ranked:
            bound, demands, capacity = weighed.bound, weighed.demands, weighed.capacity
            if len(posted) == MOST_POSTED or self.tightness(bound) < least or self.tree.finished():
                break
            tasks = [task for task in range(project.size) if demands[task] > 0]
            divisor = math.gcd(capacity, *demands)
            demands, capacity = [demand // divisor for demand in demands], capacity // divisor
            if demands in posted or len(tasks) < FEWEST_TASKS:
                continue
            posted.append(demands)
            resource = Resource(
                [project.start[task] for task in tasks],
                [builder.constant(project.duration[task]) for task in tasks],
                [builder.constant(demands[task]) for task in tasks],
                [TRUE] * len(tasks),
                builder.constant(capacity),
            )
            if self.implied is not None:
                self.implied.post_from(demands, capacity)
            if max(demands) == capacity == 1:
                post_unary(builder, resource)
            else:
                post_resource(builder, resource)
            if self.implied is not None:
                builder.certificate.post_from(None)
