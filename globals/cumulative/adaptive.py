"""`auto`: the thesis' rules at the root, and in search each energy rule as much as it saves.

A rule has an account on each resource, kept in the engine's ticks so that runs repeat exactly.
It pays for its calls. It is given a small share of all the solver's work, to try its luck, and for
each conflict that it takes part in, what `trials.py` found such a conflict to save. A rule that
saves more than it spends runs at every node; one that saves nothing costs only that small share.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.interrupt import stop_requested
    from fzn_solver.engine.records import ENDLESS, NONE
    from fzn_solver.globals.cumulative.records import Account, Window
    from fzn_solver.globals.cumulative.screen import Screen
    from fzn_solver.globals.cumulative.suite import Suite
    from fzn_solver.globals.cumulative.tally import CountedTimetable, Tally
    from fzn_solver.globals.cumulative.tasks import Tasks
    from fzn_solver.globals.cumulative.trials import Trials, trials_of
    from fzn_solver.native import f64, i32, i64, vector

# The rules, in running order. Each is given one tick in so many, on all resources together.
# Extended edge-finding goes first: what it could deduce after edge-finding is next to nothing.
PATIENCE = {
    "overload": 1000,
    "extended-edge-finding": 1000,
    "edge-finding": 800,
    "timetable-edge-finding": 200,
    "knapsack-overload": 800,
    "not-first-not-last": 1000,
}
GRANT = 3_000_000  # a rule starts with its share of so many ticks
CROWDED_GRANT = 300_000_000  # and of so many more, once the root fills this much of a resource:
CROWDED = 0.8
PAIR_TICKS = 3  # the guess at a first call, for each pair of tasks
SAVINGS = 300_000  # the most ticks that an account can hold
# Rewards, in savings. A trial misses what a better clause saves later on.
FOR_FAILURE = 2.0
FOR_REASON = 0.5
FIRST_SAVING = 20_000  # ticks, until a trial has measured it
# At the root, the thesis' rules share an allowance of their own.
THESIS = ["edge-finding", "extended-edge-finding", "not-first-not-last"]
MOST_AT_ROOT = 150  # tasks
ROOT_PATIENCE = 200
ROOT_GRANT = 40_000_000


class Adaptive(Suite):
    def __init__(self, builder: Builder, tasks: Tasks) -> None:
        names = list(PATIENCE)
        Suite.__init__(self, builder, tasks, names)
        self.trials: Trials = trials_of(builder)
        self.screen: Screen = Screen()
        self.accounts: vector[Account]  # by rule
        self.next_due: i64 = -ENDLESS
        self.granted: bool = False
        self.root_due: i64 = self.engine.ticks - ROOT_GRANT
        for k, name in enumerate(names):
            tally = cython.cast(Tally, self.handles[k])
            tally.resources += 1
            tally.saving = tally.saving if tally.trials else FIRST_SAVING
            # A quadratic rule saves up for its first call.
            pairs: i64 = 0 if name == "overload" else tasks.size * tasks.size
            cost: i64 = PAIR_TICKS * tally.resources * pairs
            due: i64 = self.engine.ticks + PATIENCE[name] * cost - GRANT
            at_root: bool = name == "overload" or (name in THESIS and tasks.size <= MOST_AT_ROOT)
            self.accounts.push_back(Account(due, NONE, PATIENCE[name], at_root, name in THESIS))

    def propagate(self) -> bool:
        engine, lineup = self.engine, self.lineup
        if self.trials.level > 0:
            return True
        before, began = engine.trail.size(), engine.ticks
        lineup.read()
        stretch = Window(-ENDLESS, ENDLESS)
        if engine.level > 0:
            stretch = lineup.next_stretch(-ENDLESS)
        while stretch.a < stretch.b:
            lineup.select(stretch.a, stretch.b)
            if engine.level == 0 and not self.granted and lineup.load() >= CROWDED:
                self.grant()
            screened: bool = False
            for k in range(self.accounts.size()):
                if not self.is_due(k):
                    continue
                if self.accounts[k].screened and not screened:
                    self.screen.apply(lineup)
                    screened = True
                consistent: bool = self.run(k)
                self.charge(k, engine.ticks - began)
                began = engine.ticks
                if not consistent:
                    self.reward(k, FOR_FAILURE)
                    return False
                if engine.trail.size() > before or self.trials.level > 0 or stop_requested:
                    return True
            stretch = lineup.next_stretch(stretch.b)
        return True

    def grant(self) -> None:
        self.granted = True
        for k in range(self.accounts.size()):
            self.charge(k, -(CROWDED_GRANT // self.accounts[k].patience))

    def is_due(self, k: i32) -> bool:
        account = self.accounts.data() + k
        return account.due <= self.engine.ticks or self.is_free(k)

    def is_free(self, k: i32) -> bool:
        """At the root: the overload check always, and the thesis' rules within an allowance."""
        account = self.accounts.data() + k
        if self.engine.level > 0 or not account.at_root:
            return False
        return not account.screened or self.root_due <= self.engine.ticks

    def withholds_failure(self, k: i32) -> bool:
        return self.engine.explaining and self.trials.begin(cython.cast(Tally, self.handles[k]))

    def charge(self, k: i32, ticks: i64) -> None:
        account = self.accounts.data() + k
        resources = cython.cast(Tally, self.handles[k]).resources
        if ticks > 0 and self.is_free(k):
            self.root_due += ROOT_PATIENCE * resources * ticks if account.screened else 0
            return
        rate = account.patience * resources
        account.due = max(account.due, self.engine.ticks - rate * SAVINGS) + rate * ticks
        self.next_due = ENDLESS
        for other in self.accounts:
            self.next_due = min(self.next_due, other.due)

    def reward(self, k: i32, factor: f64) -> None:
        """At most once for each conflict, however often its analysis asks."""
        if self.accounts[k].rewarded != self.engine.backtracks:
            self.accounts[k].rewarded = self.engine.backtracks
            saving = cython.cast(Tally, self.handles[k]).saving
            self.charge(k, -min(cython.cast(i64, factor * saving), SAVINGS))

    def explain(self, view: i32, value: i64, hint: i32, position: i32) -> None:
        self.reward(self.note(hint).rule, FOR_REASON)
        Suite.explain(self, view, value, hint, position)


class LeadingTimetable(CountedTimetable):
    """Wakes the energy rules when one is due. Unlike a subscription, that is free while none is."""

    def __init__(self, builder: Builder, tasks: Tasks) -> None:
        CountedTimetable.__init__(self, builder, tasks)
        self.follower: Adaptive = Adaptive(builder, tasks)

    def propagate(self) -> bool:
        engine, follower = self.engine, self.follower
        # A neighbourhood is searched for solutions, not for a proof.
        if (
            not follower.trials.is_running()
            and engine.floor == 0
            and (engine.ticks >= follower.next_due or engine.level == 0)
        ):
            engine.wake(follower.index)
        return CountedTimetable.propagate(self)
