"""Runs energy rules on a resource, and counts what they do."""

from __future__ import annotations

import cython

from fzn_solver.globals.cumulative.names import ENERGY_RULES

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.interrupt import stop_requested
    from fzn_solver.engine.records import COSTLY, ENDLESS, NONE, ZERO
    from fzn_solver.globals.cumulative.lineup import Lineup, Rule
    from fzn_solver.globals.cumulative.records import Window, read_clock
    from fzn_solver.globals.cumulative.tasks import Tasks
    from fzn_solver.globals.cumulative.timetable import Timetable
    from fzn_solver.globals.cumulative.windows import Explainer
    from fzn_solver.native import Handle, f64, i32, i64, vector


class Tally:
    """A rule, and what it has done on all resources together."""

    def __init__(self, name: str, timed: bool) -> None:
        self.rule: Rule = Rule()
        if name in ENERGY_RULES:
            module, kind = ENERGY_RULES[name]
            found = __import__(f"fzn_solver.globals.cumulative.{module}", fromlist=["_"])
            self.rule = getattr(found, kind)()
        stem = name[0] + name.title().replace("-", "")[1:]
        self.keys = (stem + "Calls", stem + "Prunings", stem + "Conflicts", stem + "Time")
        self.calls: i64 = 0
        self.prunings: i64 = 0
        self.conflicts: i64 = 0
        self.seconds: f64 = 0.0
        self.resources: i64 = 0  # on which `auto` runs it
        self.ticks: i64 = 0  # that `auto` has spent on it
        self.timed: bool = timed
        self.weight: i64 = 0  # how many calls the one being timed stands for
        self.began: f64 = 0.0

    def begin(self) -> None:
        self.calls += 1
        if self.timed:
            # The clock costs a tenth of a short call, so later calls are only sampled.
            self.weight = 1 if self.calls <= 4096 else 13 if self.calls % 13 == 0 else 0
            if self.weight > 0:
                self.began = read_clock()

    def end(self, consistent: bool, prunings: i64) -> None:
        self.prunings += prunings
        self.conflicts += not consistent
        if self.weight > 0:
            self.seconds += self.weight * (read_clock() - self.began)


class Ledger:
    """The tallies of a model. Calling it gives the statistics of `-s`."""

    def __init__(self) -> None:
        self.tallies: dict[str, Tally] = {}

    def __call__(self) -> dict[str, object]:
        figures: dict[str, object] = {}
        tally: Tally
        for tally in self.tallies.values():
            calls, prunings, conflicts, time = tally.keys
            figures[calls], figures[prunings] = tally.calls, tally.prunings
            figures[conflicts], figures[time] = tally.conflicts, f"{tally.seconds:.6f}"
        return figures


def tally_of(builder: Builder, name: str) -> Tally:
    ledgers = [reporter for reporter in builder.reporters if isinstance(reporter, Ledger)]
    if not ledgers:
        ledgers.append(Ledger())
        builder.reporters.append(ledgers[0])
    tallies = ledgers[0].tallies
    if name not in tallies:
        tallies[name] = Tally(name, bool(builder.settings.get("timed")))
    return tallies[name]


class CountedTimetable(Timetable):
    def __init__(self, builder: Builder, tasks: Tasks) -> None:
        Timetable.__init__(self, tasks)
        self.tally: Tally = tally_of(builder, "timetable")

    def propagate(self) -> bool:
        before = self.engine.trail.size()
        self.tally.begin()
        consistent: bool = Timetable.propagate(self)
        self.tally.end(consistent, self.engine.trail.size() - before)
        return consistent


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
        for side in range(2):
            view = lineup.mirror if side else lineup
            if view.overload.a < view.overload.b:
                self.deduce(view, k, NONE, 0, view.overload, False)
            consistent = consistent and self.apply(view, k)
            for i in view.offered:
                view.offers[i].bound = -ENDLESS
            view.offered.clear()
            view.overload = Window(0, 0)
        tally.end(consistent, self.engine.trail.size() - before)
        return consistent

    def apply(self, lineup: Lineup, k: i32) -> bool:
        for i in lineup.offered:
            offer = lineup.offers[i]
            # Edge-finding takes two steps, so that each has just one window to explain.
            if offer.detection.a < offer.detection.b and not self.deduce(
                lineup, k, i, offer.window.b - lineup.jobs[i].p, offer.detection, False
            ):
                return False
            if not self.deduce(lineup, k, i, offer.bound, offer.window, offer.not_first):
                return False
        return True

    def deduce(
        self, lineup: Lineup, k: i32, i: i32, bound: i64, window: Window, not_first: bool
    ) -> bool:
        """Raise the start at place `i`, or fail for NONE, with a note for `explain`."""
        engine = self.engine
        view: i32 = ZERO
        value: i64 = 1
        task: i32 = NONE
        if i != NONE:
            task = lineup.jobs[i].task
            view, value = lineup.tasks.start[task], bound + lineup.tasks.shift(lineup.jobs[i].p)
            if value <= engine.lb[view]:
                return True
        hint: i32 = engine.notes.size()
        if engine.explaining:
            engine.notes.push_back(4 * k + 2 * not_first + lineup.tasks.mirrored)
            engine.notes.push_back(task)
            engine.notes.push_back(window.a)
            engine.notes.push_back(window.b)
            engine.notes.push_back(lineup.capacity)
        return engine.assign(view, value, self.index, hint)

    def explain(self, view: i32, value: i64, hint: i32, position: i32) -> None:
        note = self.engine.notes.data() + hint
        tasks = self.lineup.tasks.mirror if note[0] & 1 else self.lineup.tasks
        window = Window(note[2], note[3])
        self.explainer.explain(tasks, window, note[4], note[1], value, note[0] & 2 != 0, position)


def post_rules(builder: Builder, tasks: Tasks, names: list[str]) -> Suite:
    suite = Suite(builder, tasks, names)
    tasks.subscribe(suite)
    return suite


def reach_fixpoint(engine: Engine) -> bool:
    """For callers that are not compiled. False on a conflict."""
    return engine.propagate()


def run_once(propagator: Propagator) -> bool:
    """For callers that are not compiled. False on a conflict."""
    return propagator.propagate()
