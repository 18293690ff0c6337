"""The statistics of `-s`. Compiled, because they are renewed with each solution."""

from __future__ import annotations

from time import monotonic

import cython

if not cython.compiled:
    from fzn_solver.engine.records import LIMIT, NONE
    from fzn_solver.reporting.printer import Printer
    from fzn_solver.search.tree import Tree


def block(figures: dict[str, object]) -> bytes:
    lines = [f"%%%mzn-stat: {name}={value}\n" for name, value in figures.items()]
    return "".join([*lines, "%%%mzn-stat-end\n"]).encode()


class Statistics:
    def __init__(self, tree: Tree, incumbent: Printer, started: float) -> None:
        self.tree = tree
        self.incumbent = incumbent
        self.started = started
        self.loaded = monotonic()

    def figures(self) -> dict[str, object]:
        tree, incumbent = self.tree, self.incumbent
        engine = tree.engine
        figures: dict[str, object] = {}
        if incumbent.objective != NONE and incumbent.solutions > 0:
            figures["objective"] = incumbent.shown(incumbent.best)
        if incumbent.objective != NONE and incumbent.bound > -LIMIT:
            figures["objectiveBound"] = incumbent.shown(incumbent.bound)
        figures.update(
            nSolutions=incumbent.solutions,
            nodes=tree.nodes,
            failures=tree.failures,
            restarts=tree.restarts,
            peakDepth=tree.peak_depth,
            nogoods=tree.analysis.conflicts,
            meanNogoodLength=round(tree.analysis.literals / max(tree.analysis.conflicts, 1), 1),
            variables=engine.variable_count(),
            propagators=len(engine.propagators),
            propagations=engine.propagations,
            ticks=engine.ticks,
            initTime=f"{self.loaded - self.started:.4f}",
            solveTime=f"{monotonic() - self.loaded:.4f}",
        )
        for source in incumbent.terms.builder.reporters:
            figures.update(source())
        return figures

    def __call__(self) -> bytes:
        return block(self.figures())
