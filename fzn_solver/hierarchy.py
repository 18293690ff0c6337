"""`goal_hierarchy`: each goal is optimised in turn, on one engine, and then held at its best value.

Whatever is learnt must stay true for the later goals. So while one remains, the root asks only for
solutions as good as the best, and each dive assumes a better one: see `Tree.keeps_ties`.
"""

from __future__ import annotations

import cython

from fzn_solver.engine.builder import Refused
from fzn_solver.goals import Goal, aim_at
from fzn_solver.parser.errors import InputError

if not cython.compiled:
    from collections.abc import Callable

    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS, LIMIT
    from fzn_solver.loading.terms import Terms
    from fzn_solver.native import i32, i64
    from fzn_solver.parser.records import SET, make_node
    from fzn_solver.reporting.printer import Printer
    from fzn_solver.search.records import SOLVED
    from fzn_solver.search.tree import Tree


class Hierarchy:
    def __init__(self, goals: list[Goal], printer: Printer, tree: Tree) -> None:
        self.goals: list[Goal] = goals
        self.printer: Printer = printer
        self.terms: Terms = printer.terms
        self.tree: Tree = tree
        self.engine: Engine = tree.engine
        try:  # before search, so that every solution has a value for each
            self.views: list[int] = [self.terms.as_view(g.variable) ^ g.maximised for g in goals]
        except Refused as refusal:
            raise InputError(f"{self.terms.model.path}: goal_hierarchy: {refusal}") from None

    def solve(self, search: Callable[[], None], forks: bool) -> None:
        """`search` optimises the present objective. The tree ends complete if all are proved."""
        printer, tree, engine = self.printer, self.tree, self.engine
        wanted = printer.wanted
        exact: bool = True  # whether no goal so far has stopped at a gap
        leaned: bool = False  # whether any proof so far used an artificial bound
        for stage in range(len(self.goals)):
            tree.keeps_ties = stage + 1 < len(self.goals)
            own_leaning = engine.leaned
            search()
            exact &= tree.complete or printer.gap_closed
            leaned |= engine.leaned and tree.complete
            # A gap that is close enough ends the search by lowering `wanted`.
            is_done: bool = tree.complete or printer.wanted != wanted
            if not (tree.keeps_ties and is_done and printer.solutions > 0):
                break
            if forks:  # the workers' reasoning went with them
                engine.leaned = own_leaning
            printer.wanted, printer.gap_closed, tree.complete = wanted, False, False
            if tree.finished() or not self.advance(stage + 1, exact and not leaned):
                tree.complete = False
                return
        tree.complete = exact and not (tree.keeps_ties and printer.solutions > 0)
        printer.gap_closed = False
        engine.leaned = leaned

    def advance(self, stage: int, proved: bool) -> bool:
        """Hold the last goal, and turn to the next. False if the run was stopped meanwhile."""
        printer, engine = self.printer, self.engine
        engine.impose(printer.objective ^ 1, -printer.best)
        if proved:
            engine.impose(printer.objective, printer.best)
        self.narrow_domain(self.goals[stage - 1])
        best, printer.best = printer.best, ENDLESS
        if not self.revisit():
            printer.best = best
            return False
        goal: Goal = self.goals[stage]
        aim_at(self.terms.model, goal, printer.scaling)
        printer.objective, printer.sign = self.views[stage], -1 if goal.maximised else 1
        printer.best, printer.bound = printer.value_of(printer.objective), -ENDLESS
        return True

    def narrow_domain(self, goal: Goal) -> None:
        """So the checker, too, refuses a solution that gives up an earlier goal."""
        model = self.terms.model
        index: i64 = goal.variable.index
        value, domain = self.printer.model_values[index], model.variables[index].domain
        ranges = model.decode(domain).ranges if domain.size >= 0 else [(-LIMIT - 1, LIMIT + 1)]
        first: i64 = model.ranges.size()
        for low, high in ranges:
            low, high = (max(low, value), high) if goal.maximised else (low, min(high, value))
            if low <= high:
                model.ranges.push_back(low)
                model.ranges.push_back(high)
        model.variables[index].domain = make_node(SET, (model.ranges.size() - first) // 2, first)

    def revisit(self) -> bool:
        """Put the best solution back in the engine. After workers, only its values are known."""
        printer, tree, engine, terms = self.printer, self.tree, self.engine, self.terms
        if not tree.return_to_root("propagation"):
            return False
        engine.open_scope()
        possible: bool = True
        for index in range(printer.model_values.size()):
            value: i64 = printer.model_values[index] - terms.offset[index]
            term: i32 = terms.term[index]
            if terms.model.variables[index].is_bool:
                bound = engine.meaning[term if value else term ^ 1]
                possible = possible and engine.impose(bound.view, bound.value)
            else:
                possible = possible and engine.impose(term, value)
                possible = possible and engine.impose(term ^ 1, -value)
        outcome: i32 = SOLVED
        if possible:
            tree.remaining.guided = False
            outcome = tree.explore(tree.remaining, ENDLESS)
        if possible and outcome == SOLVED:
            printer.values.resize(engine.ladders.size())
            for variable in range(printer.values.size()):
                printer.values[variable] = engine.lb[2 * variable]
        return tree.return_to_root("propagation") and possible and outcome == SOLVED
