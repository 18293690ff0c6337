"""Puts the search together for a loaded model, and runs it."""

from __future__ import annotations

from fzn_solver.loading.annotations import PlanReader
from fzn_solver.options import Options
from fzn_solver.reporting.checked import Checked
from fzn_solver.reporting.terminal import remark
from fzn_solver.search.annotated import Plan, depth_first, follow
from fzn_solver.search.tree import Tree

TYPE_CHECKING = False
if TYPE_CHECKING:
    from fzn_solver.free_search import FreeSearch

ALONE_TICKS = 5_000_000  # of an enumeration, before workers are worth starting
MOST_WORKERS = 256


class Run:
    """Each kind of search is imported only if it is used, so that an easy instance starts fast."""

    def __init__(self, incumbent: Checked, options: Options) -> None:
        self.incumbent = incumbent
        self.options = options
        self.terms = terms = incumbent.terms
        self.enumerating = incumbent.objective < 0 and incumbent.wanted != 1
        self.shown = terms.shown_views() if self.enumerating else []
        self.tree = Tree(incumbent, self.shown, options.seed)
        self.tree.certificate = terms.builder.certificate
        reader = PlanReader(terms, self.tree)
        self.plan: Plan = reader.read(terms.search_annotations())
        for warning in reader.warnings:
            remark(f"Warning: {warning}")

    def solve(self) -> None:
        tree, plan, options, builder = self.tree, self.plan, self.options, self.terms.builder
        parallel = options.processes > 1
        if "on_restart" in builder.settings:
            from fzn_solver.restarting import Restarting

            Restarting(tree, builder, plan, self.shown).run(options.free)
        elif options.no_learning:
            depth_first(tree, plan)
        elif parallel and self.enumerating:
            follow(tree, plan, tree.engine.ticks + (ALONE_TICKS if options.patient else 0))
            self.solve_freely()
        elif parallel or options.free or not (plan.brancher or plan.relaxed):
            self.solve_freely()
        else:
            follow(tree, plan)

    def solve_freely(self) -> None:
        from fzn_solver.free_search import FreeSearch

        tree, options = self.tree, self.options
        if tree.complete or not tree.return_to_root("propagation"):
            return
        search = FreeSearch(tree, self.terms, self.plan, self.enumerating, options.patient)
        if options.processes > 1:
            self.share_out(search, min(options.processes, MOST_WORKERS))
        else:
            search.run(None)

    def share_out(self, search: FreeSearch, count: int) -> None:
        """Run the search in so many workers."""
        from fzn_solver.parallel.coordinator import Coordinator
        from fzn_solver.parallel.parts import keep_part
        from fzn_solver.parallel.worker import Worker

        def work(worker: Worker, number: int) -> None:
            self.tree.hand_over(worker, self.options.seed + number)
            worker.attach(self.tree, cooperating=not self.enumerating)
            if self.enumerating:
                keep_part(self.terms.builder, self.shown, number, count)
            search.run(number)

        search.prepare_for(count)
        Coordinator(self.incumbent, self.tree, count).run(work)

    def proved(self) -> bool:
        """Whether the search was exhaustive, without help from an artificial bound."""
        return self.tree.complete and not self.tree.engine.leaned
