"""What has been posted to the engine, and from which of the model's constraints it follows.

Whatever is posted has an *origin*: the tags of those constraints. A precedence, a sum or an implied
resource becomes a step of its own when a proof first needs it.
"""

from __future__ import annotations

import cython

from fzn_solver.certifying.naming import Gap

if not cython.compiled:
    from collections.abc import Callable
    from typing import Any, BinaryIO

    from fzn_solver.builtins.inequality import Inequality
    from fzn_solver.certifying.naming import Naming
    from fzn_solver.certifying.sheet import Sheet
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import (
        ENDLESS,
        GIVEN,
        LEARNT,
        NONE,
        ORIGIN,
        TRUE,
        Bound,
    )
    from fzn_solver.loading.terms import Terms
    from fzn_solver.native import i32, i64, vector
    from fzn_solver.parser.records import MAXIMIZE


class Ledger:
    def __init__(self, file: BinaryIO) -> None:
        self.file: BinaryIO = file
        # From `begin` on.
        self.builder: Builder
        self.engine: Engine
        self.sheet: Sheet
        self.naming: Naming
        self.objective: i32 = NONE
        self.sign: i64 = 1
        # Each is a list of tags, or makes one when it is first needed.
        self.origins: list[list[int] | Callable[[], list[int]] | None] = [None]
        self.posting: i64 = 0  # the origin of what is being posted
        self.resources: list[int] = []  # the tags of the model's
        # An origin's index, negated; or else the number of the step.
        self.edges: vector[i64]  # by pair of edges
        self.propagators: vector[i64]

    # Posting

    def begin(self, builder: Builder, constraints: int) -> None:
        self.builder, self.engine = builder, builder.engine
        self.sheet = Sheet(self.file, constraints)
        self.naming = Naming(builder, self.sheet)
        builder.certificate = self
        self.engine.journaling, self.engine.watchdog = True, NONE

    def post_from(self, origin: list[int] | Callable[[], list[int]] | None) -> None:
        """What is posted from now on follows from these constraints."""
        engine, current = self.engine, self.posting
        engine.record_root()
        if engine.infeasible and engine.is_journaling():  # the last origin had no solution
            if self.origins[current] is not None:
                engine.record(GIVEN, 0, NONE, engine.reason.size())
            engine.record(LEARNT, 0, NONE, engine.reason.size())
            engine.journaling = False
        self.edges.resize(engine.precedences.edges.size() >> 1, -current)
        self.propagators.resize(engine.handles.size(), -current)
        self.posting = len(self.origins)
        self.origins.append(origin)
        engine.record(ORIGIN, self.posting, NONE, engine.reason.size())

    def post_constraint(self, tag: int) -> None:
        """Likewise, for one of the model's."""
        if len(self.builder.resources) > len(self.resources):
            self.resources.append(self.tags(self.posting)[0])
        self.post_from([tag] if tag else None)

    def define(self, literal: i32, conditions: list[int], row: Any = None) -> None:
        """A new literal holds exactly if these do, and the row: (weights and views, limit)."""
        self.naming.pending[self.engine.meaning[literal].view >> 1] = ("b", conditions, row)

    def define_sum(self, view: i32, terms: list[tuple[int, int]]) -> None:
        self.add_helper(view, ("v", terms, None))

    def define_helper(self, view: i32, number: int) -> None:
        """As the verifier has it, for the constraint being posted."""
        self.add_helper(view, ("h", self.tags(self.posting)[0], number))

    def add_helper(self, view: i32, definition: tuple[str, Any, Any]) -> None:
        trusted = self.engine.trusted.data()
        self.naming.pending[view >> 1] = definition
        self.naming.ranges[view >> 1] = trusted[view], -trusted[view ^ 1]
        for side in range(2):
            self.naming.note(Bound(trusted[view ^ side], view ^ side))

    def end_loading(self, terms: Terms) -> None:
        self.post_constraint(0)
        self.engine.remedies.clear()
        model = terms.model
        for index in range(model.variables.size()):
            view, domain = terms.term[index], model.variables[index].domain
            if model.variables[index].is_bool:  # a fixed one is no more than TRUE or FALSE
                view = self.engine.meaning[view].view
            low = model.ranges[domain.value] if domain.size > 0 else -ENDLESS
            high = model.ranges[domain.value + 2 * domain.size - 1] if domain.size > 0 else ENDLESS
            if view > 1:
                low, high = max(low, -ENDLESS), min(high, ENDLESS)
                self.naming.give(view, model.variable_name(index), low, high)
        self.sign = -1 if model.goal == MAXIMIZE else 1
        self.objective = terms.objective()

    # Steps that are made on first use

    def tags(self, origin: i64) -> list[int]:
        tags = self.origins[origin]
        if tags is None:
            raise Gap("an inference has no origin")
        if callable(tags):
            tags = self.origins[origin] = tags()
        return tags

    def add_row(self, origin: i64, guard: i32, terms: Any, limit: object) -> i64:
        tags = [f"c:{tag}" for tag in self.tags(origin)]
        atom = 0 if guard == TRUE else self.naming.atom(self.engine.meaning[guard])
        words = self.naming.terms(terms)
        self.sheet.line("l", self.sheet.next_step(), atom, limit, *words, *tags)
        return self.sheet.steps

    def edge_step(self, index: i64) -> i64:
        if index >> 1 >= self.edges.size():
            raise Gap("a precedence has no origin")
        if self.edges[index >> 1] <= 0:
            edge = self.engine.precedences.edges[index]
            terms = [(1, edge.tail), (-1, edge.head)]
            self.edges[index >> 1] = self.add_row(
                -self.edges[index >> 1], edge.guard, terms, -edge.offset
            )
        return self.edges[index >> 1]

    def propagator_source(self, index: i64) -> i64:
        if index >= self.propagators.size():
            raise Gap("a propagator has no origin")
        if self.propagators[index] <= 0:
            propagator, origin = self.engine.propagators[index], -self.propagators[index]
            if isinstance(propagator, Inequality):
                row: Inequality = propagator
                terms = [(term.weight, term.view) for term in row.terms]
                self.propagators[index] = self.add_row(origin, row.guard, terms, row.limit)
            else:
                self.tags(origin)
        return self.propagators[index]
