"""Runs energy rules on a resource, and turns their offers into bounds."""

from __future__ import annotations

import cython

from fzn_solver.globals.cumulative.tally import tally_of

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.interrupt import stop_requested
    from fzn_solver.engine.records import COSTLY, ENDLESS, NONE, ZERO
    from fzn_solver.globals.cumulative.lineup import Lineup
    from fzn_solver.globals.cumulative.records import (
        BY_NOT_FIRST,
        BY_RULE,
        NoteAddress,
        Offer,
        Window,
    )
    from fzn_solver.globals.cumulative.tally import Tally
    from fzn_solver.globals.cumulative.tasks import Tasks
    from fzn_solver.globals.cumulative.windows import Explainer
    from fzn_solver.native import Handle, i32, i64, vector

NOTE_CELLS = cython.declare(cython.int, 7)  # the fields of a Note


class Suite(Propagator):
    """Energy rules in order, each at the fixpoint of those before. The caller subscribes it."""

    def __init__(self, builder: Builder, tasks: Tasks, names: list[str]) -> None:
        Propagator.__init__(self, tasks.engine, COSTLY)
        self.lineup: Lineup = Lineup(tasks)
        self.explainer: Explainer = Explainer()
        self.tallies: list[Tally] = []
        self.handles: vector[Handle]
        for name in names:
            tally = tally_of(builder, name)
            self.tallies.append(tally)
            self.handles.push_back(cython.cast(Handle, tally))

    def propagate(self) -> bool:
        before = self.engine.trail.size()
        self.lineup.refresh()
        for k in range(self.handles.size()):
            if not self.run(k):
                return False
            if self.engine.trail.size() > before or stop_requested:
                break  # the new bounds wake the cheap propagators first, and then this one
        return True

    def run(self, k: i32) -> bool:
        """Run one rule on the lineup, and apply what it found."""
        tally, lineup = cython.cast(Tally, self.handles[k]), self.lineup
        before = self.engine.trail.size()
        tally.begin()
        consistent: bool = tally.rule.run(lineup)
        is_doomed: bool = lineup.is_doomed() or lineup.mirror.is_doomed()
        withheld: bool = is_doomed and self.withholds_failure(k)
        consistent = consistent or withheld
        for mirrored in range(2):
            side = lineup.mirror if mirrored else lineup
            if not withheld:
                if side.failure.window.a < side.failure.window.b:
                    self.deduce(side, k, NONE, side.failure)
                consistent = consistent and self.apply(side, k)
            for i in side.offered:
                side.offers[i].bound = -ENDLESS
            side.offered.clear()
            side.failure.window = Window(0, 0)
        tally.end(consistent, self.engine.trail.size() - before)
        return consistent

    def withholds_failure(self, k: i32) -> bool:
        return False

    def apply(self, lineup: Lineup, k: i32) -> bool:
        for i in lineup.offered:
            if stop_requested:
                break
            offer = lineup.offers[i]
            # Edge-finding takes two steps, so that each has just one window to explain.
            if offer.detection.a < offer.detection.b:
                first = lineup.offers[i]
                first.bound, first.window = offer.window.b - lineup.jobs[i].p, offer.detection
                if not self.deduce(lineup, k, i, first):
                    return False
            if not self.deduce(lineup, k, i, offer):
                return False
        return True

    def deduce(self, lineup: Lineup, k: i32, i: i32, offer: Offer) -> bool:
        """Raise the start at place `i`, or fail for NONE."""
        engine = self.engine
        view: i32 = ZERO
        value: i64 = 1
        task: i32 = NONE
        if i != NONE:
            task = lineup.jobs[i].task
            view = lineup.tasks.start[task]
            value = offer.bound + lineup.tasks.shift(lineup.jobs[i].p)
            if value <= engine.lb[view]:
                return True
        if not engine.explaining:
            return engine.assign(view, value, self.index, 0)
        if offer.kind == BY_RULE:
            cython.cast(Tally, self.handles[k]).rule.justify(lineup, i, offer)
            return engine.deduce(view, value)
        hint: i32 = engine.notes.size()
        engine.notes.resize(hint + NOTE_CELLS)
        note = self.note(hint)
        note.rule, note.kind, note.mirrored = k, offer.kind, lineup.tasks.mirrored
        note.task, note.capacity = task, lineup.capacity
        note.a, note.b = offer.window.a, offer.window.b
        return engine.assign(view, value, self.index, hint)

    def note(self, hint: i32) -> NoteAddress:
        return cython.cast(NoteAddress, self.engine.notes.data() + hint)

    def explain(self, view: i32, value: i64, hint: i32, position: i32) -> None:
        note = self.note(hint)
        tasks = self.lineup.tasks.mirror if note.mirrored else self.lineup.tasks
        window = Window(note.a, note.b)
        not_first: bool = note.kind == BY_NOT_FIRST
        self.explainer.explain(tasks, window, note.capacity, note.task, value, not_first, position)


def post_rules(builder: Builder, tasks: Tasks, names: list[str]) -> Suite:
    suite = Suite(builder, tasks, names)
    tasks.subscribe(suite)
    return suite


def reach_fixpoint(engine: Engine) -> bool:
    """For callers that are not compiled. False on a conflict."""
    engine.watchdog = NONE  # the fixpoint is that of the rules alone
    return engine.propagate()


def run_once(propagator: Propagator) -> bool:
    """For callers that are not compiled. False on a conflict."""
    return propagator.propagate()
