"""Presolve's implied resources, in the ways that a certificate can follow."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.certifying.ledger import Ledger
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import COSTLY, ENDLESS, NONE, TRUE
    from fzn_solver.native import i32, i64, i128, vector, wide
    from fzn_solver.scheduling.presolve.project import Project
    from fzn_solver.scheduling.records import Arc
    from fzn_solver.search.tree import Tree


class Implied:
    """Of the project's lags, it keeps those that are precedences of the engine as they stand."""

    def __init__(self, certificate: Ledger, tree: Tree, project: Project) -> None:
        self.certificate: Ledger = certificate
        self.tree: Tree = tree
        self.project: Project = project
        self.edges: list[int] = []
        longest: dict[tuple[int, int], tuple[int, int]] = {}
        for index in range(tree.engine.precedences.edges.size()):
            edge = tree.engine.precedences.edges[index]
            if edge.guard == TRUE:
                old = longest.get((edge.tail, edge.head), (-ENDLESS, NONE))
                longest[edge.tail, edge.head] = max(old, (edge.offset, index))
        for task in range(project.size):
            kept: vector[Arc] = vector[Arc]()
            for arc in project.successors[task]:
                lag, index = longest.get(
                    (project.start[task], project.start[arc.task]), (-ENDLESS, NONE)
                )
                if lag >= arc.lag:
                    kept.push_back(arc)
                    self.edges.append(index)
            project.successors[task] = kept

    def post_from(self, demands: list[int], capacity: int) -> None:
        """What is posted from now on follows from this resource."""
        certificate, project = self.certificate, self.project
        tasks = [
            (project.start[k], project.duration[k], w)
            for k, w in enumerate(demands)
            if w > 0 and project.duration[k] > 0
        ]
        self.certificate.post_from(Declaration(certificate, tasks, capacity, self.edges))

    def raise_bound(
        self, bound: i64, demands: list[int], capacity: i64, counted: list[int]
    ) -> None:
        """Assume an earlier finish, and learn from the overload that this gives."""
        tree, engine, finish = self.tree, self.tree.engine, self.project.finish
        if not tree.return_to_root("energy") or engine.lb[finish] >= bound:
            return
        self.post_from(demands, capacity)
        overload = Overload(engine, capacity)
        self.certificate.post_from(None)
        for task in range(self.project.size):
            if counted[task] and demands[task] > 0 and self.project.duration[task] > 0:
                overload.add(self.project.start[task], self.project.duration[task], demands[task])
        while tree.return_to_root("energy") and engine.lb[finish] < bound <= -engine.lb[finish ^ 1]:
            engine.decide(finish ^ 1, 1 - bound)
            engine.wake(overload.index)
            if tree.propagate():
                break
            tree.complete = not tree.analysis.learn()
        if not tree.complete:
            engine.backtrack(0)
            engine.wake(overload.index)
            tree.return_to_root("energy")


class Declaration:
    """The step of an implied resource, for when a proof first needs it."""

    def __init__(
        self,
        certificate: Ledger,
        tasks: list[tuple[int, int, int]],
        capacity: int,
        edges: list[int],
    ) -> None:
        self.certificate = certificate
        self.tasks, self.capacity, self.edges = tasks, capacity, edges

    def __call__(self) -> list[int]:
        certificate = self.certificate
        tags = certificate.resources + [certificate.edge_step(index) for index in self.edges]
        words = [
            word for view, p, c in self.tasks for word in (certificate.naming.name(view), p, c)
        ]
        step = certificate.sheet.next_step()
        certificate.sheet.line("r", step, self.capacity, *words, *[f"c:{tag}" for tag in tags])
        return [step]


class Overload(Propagator):
    """Fails if its tasks have more energy than fits between their bounds. It runs only if woken."""

    def __init__(self, engine: Engine, capacity: i64) -> None:
        Propagator.__init__(self, engine, COSTLY)
        self.capacity: i64 = capacity
        self.starts: vector[i32]
        self.durations: vector[i64]
        self.energy: i128 = 0

    def add(self, start: i32, duration: i64, demand: i64) -> None:
        self.starts.push_back(start)
        self.durations.push_back(duration)
        self.energy += wide(duration) * demand

    def propagate(self) -> bool:
        engine = self.engine
        first: i64 = ENDLESS
        last: i64 = -ENDLESS
        for k in range(self.starts.size()):
            first = min(first, engine.lb[self.starts[k]])
            last = max(last, self.durations[k] - engine.lb[self.starts[k] ^ 1])
        if self.starts.empty() or self.energy <= wide(self.capacity) * (last - first):
            return True
        for k in range(self.starts.size()):
            engine.because(self.starts[k], first)
            engine.because(self.starts[k] ^ 1, self.durations[k] - last)
        return engine.fail()
