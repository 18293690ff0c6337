"""Counts the calls, prunings, conflicts and time of each rule, for `-s` and for `auto`."""

from __future__ import annotations

import cython

from fzn_solver.globals.cumulative.names import ENERGY_RULES, statistic_stems

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.globals.cumulative.lineup import Rule
    from fzn_solver.globals.cumulative.records import read_clock
    from fzn_solver.globals.cumulative.tasks import Tasks
    from fzn_solver.globals.cumulative.timetable import Timetable
    from fzn_solver.native import f64, i64

# The clock costs a tenth of a short call, so after the first calls only one in so many is timed.
TIMED_CALLS = cython.declare(i64, 4096)
SAMPLING = cython.declare(i64, 13)
FIRST_TRIAL = 2  # the failure that `trials.py` first holds back


class Tally:
    """A rule, and what it has done on all resources together."""

    def __init__(self, name: str, timed: bool) -> None:
        self.rule: Rule = Rule()
        if name in ENERGY_RULES:
            module, kind = ENERGY_RULES[name]
            found = __import__(f"fzn_solver.globals.cumulative.{module}", fromlist=["_"])
            self.rule = getattr(found, kind)()
        self.stems: list[str] = statistic_stems(name)
        self.calls: i64 = 0
        self.prunings: i64 = 0
        self.conflicts: i64 = 0
        self.seconds: f64 = 0.0
        self.resources: i64 = 0  # on which `auto` runs it
        self.saving: i64 = 0  # the ticks that one of its failures saves, as `trials.py` found
        self.trials: i64 = 0
        self.until_trial: i64 = FIRST_TRIAL  # failures
        self.timed: bool = timed
        self.weight: i64 = 0  # how many calls the one being timed stands for
        self.began: f64 = 0.0

    def begin(self) -> None:
        self.calls += 1
        if self.timed:
            if self.calls <= TIMED_CALLS:
                self.weight = 1
            else:
                self.weight = SAMPLING if self.calls % SAMPLING == 0 else 0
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
        self.trials: object = None  # the `Trials` of `auto`, once it is used

    def __call__(self) -> dict[str, object]:
        figures: dict[str, object] = {}
        tally: Tally
        for tally in self.tallies.values():
            for stem in tally.stems:
                figures[stem + "Calls"] = tally.calls
                figures[stem + "Prunings"] = tally.prunings
                figures[stem + "Conflicts"] = tally.conflicts
            figures[tally.stems[0] + "Time"] = f"{tally.seconds:.6f}"
        return figures


def ledger_of(builder: Builder) -> Ledger:
    ledgers = [reporter for reporter in builder.reporters if isinstance(reporter, Ledger)]
    if not ledgers:
        ledgers.append(Ledger())
        builder.reporters.append(ledgers[0])
    return ledgers[0]


def tally_of(builder: Builder, name: str) -> Tally:
    tallies = ledger_of(builder).tallies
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
