"""Puts the search together for a loaded model, and runs it."""

from __future__ import annotations

from fzn_solver.loading.annotations import PlanReader
from fzn_solver.options import Options
from fzn_solver.reporting.checked import Checked
from fzn_solver.reporting.terminal import remark
from fzn_solver.search.annotated import Plan, depth_first, follow
from fzn_solver.search.tree import Tree

ALONE_TICKS = 5_000_000  # of an enumeration, before workers are worth starting


class Run:
    def __init__(self, incumbent: Checked, options: Options) -> None:
        self.incumbent = incumbent
        self.options = options
        terms = incumbent.terms
        self.enumerating = incumbent.objective < 0 and incumbent.wanted != 1
        self.shown = terms.shown_views() if self.enumerating else []
        self.tree = Tree(incumbent, self.shown, options.seed)
        self.tree.certificate = terms.builder.certificate
        reader = PlanReader(terms, self.tree)
        self.plan: Plan = reader.read(terms.search_annotations())
        for warning in reader.warnings:
            remark(f"Warning: {warning}")

    def solve(self) -> None:
        parallel = self.options.processes > 1
        if "on_restart" in self.incumbent.terms.builder.settings:
            from fzn_solver.restarting import Restarting

            terms = self.incumbent.terms
            Restarting(self.tree, terms.builder, self.plan, self.shown).run(self.options.free)
        elif self.options.no_learning:
            depth_first(self.tree, self.plan)
        elif parallel and self.enumerating:
            follow(
                self.tree, self.plan, self.tree.engine.ticks + ALONE_TICKS * self.options.patient
            )
            self.solve_freely(parallel)
        elif parallel or self.options.free or not (self.plan.brancher or self.plan.relaxed):
            self.solve_freely(parallel)
        else:
            follow(self.tree, self.plan)

    def solve_freely(self, parallel: bool) -> None:
        from fzn_solver.free_search import FreeSearch

        tree, options = self.tree, self.options
        if tree.complete or not tree.return_to_root("propagation"):
            return
        search = FreeSearch(
            tree, self.incumbent.terms, self.plan, self.enumerating, options.patient
        )
        if not parallel:
            search.run(None)
            return
        from fzn_solver.parallel.coordinator import Coordinator
        from fzn_solver.parallel.parts import keep_part
        from fzn_solver.parallel.worker import Worker

        count = min(options.processes, 256)
        search.prepare_for(count)

        def work(worker: Worker, number: int) -> None:
            tree.hand_over(worker, options.seed + number)
            worker.attach(tree, not self.enumerating)
            if self.enumerating:
                keep_part(
                    self.incumbent.terms.builder, self.incumbent.terms.shown_views(), number, count
                )
            search.run(number)

        Coordinator(self.incumbent, tree, count).run(work)

    def proved(self) -> bool:
        """Whether the search was exhaustive, without help from an artificial bound."""
        return self.tree.complete and not self.tree.engine.leaned
