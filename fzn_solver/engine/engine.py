"""Propagation to a fixpoint: clauses, then precedences, then propagators by priority."""

from __future__ import annotations

import cython

if not cython.compiled:
    from collections.abc import Callable

    from fzn_solver.engine.clauses import Clauses
    from fzn_solver.engine.domains import Domains
    from fzn_solver.engine.interrupt import stop_requested
    from fzn_solver.engine.precedences import Precedences
    from fzn_solver.engine.records import (
        BINARY,
        BY_CLAUSE,
        BY_CYCLE,
        BY_EDGE,
        BY_PROPAGATOR,
        CHOSEN,
        CLAUSE,
        COSTLY,
        EDGE,
        FACT,
        GIVEN,
        GUARD,
        LEARNT,
        NONE,
        PRIORITIES,
        STORED,
        Bound,
        EventAddress,
        Subscription,
    )
    from fzn_solver.engine.relation import Relation
    from fzn_solver.engine.store import Store
    from fzn_solver.native import Handle, i32, i64, u8, vector

PATIENCE = cython.declare(i64, 128)  # events in one propagation, before creeping is suspected
# The root keeps so many events, and so many more for each view: enough to see a cycle repeat.
ROOT_HISTORY = cython.declare(i64, 65_536)
ROOT_LAPS = cython.declare(i64, 16)
SPARE_GARBAGE = cython.declare(i64, 100_000)  # cells of deleted clauses, not worth a compaction


class Engine(Store):
    def __init__(self) -> None:
        Store.__init__(self)
        self.clauses: Clauses = Clauses(self)
        self.precedences: Precedences = Precedences(self)
        self.domains: Domains = Domains(self, self.clauses)
        # By view.
        self.subscriptions: vector[vector[Subscription]]
        self.weighted: vector[u8]  # whether any of its subscriptions has a weight
        # By propagator.
        self.propagators: list[Propagator] = []
        self.handles: vector[Handle]
        self.priority: vector[u8]
        self.queued: vector[u8]
        self.headroom: vector[i64]  # it sleeps until weighted rises have made this negative
        # By priority.
        self.queues: vector[vector[i32]]
        self.heads: vector[i32]
        self.queues.resize(PRIORITIES)
        self.heads.resize(PRIORITIES, 0)

        self.announced: i32 = 0  # subscribers have heard of the events before this one
        self.vetted: i32 = 0  # `trusted` reflects the root events before this one
        self.recorded: i32 = 0  # and the journal those before this one
        self.watchdog: i32 = NONE  # the propagator that deals with creeping bounds
        self.began: i64 = 0  # the trail's size, when it began to watch
        self.alarm: i64 = 0  # and when it is next called
        self.patience: i64 = PATIENCE
        self.eager: bool = False  # see `suspect_always`
        self.sparing: bool = False  # whether this propagation skips the costly rules
        self.remedies: list[Callable[[], None]] = []  # to post at the root, if search crawls
        # What `close_scope` goes back to.
        self.scope_edges: i32 = 0
        self.scope_learnts: i32 = 0
        self.scope_leaned: bool = False

        self.infeasible: bool = False
        self.propagations: i64 = 0
        self.backtracks: i64 = 0

    # Propagation

    def wake(self, propagator: i32) -> None:
        if not self.queued[propagator]:
            self.queued[propagator] = True
            self.queues[self.priority[propagator]].push_back(propagator)

    def announce(self) -> None:
        """Charge the new events to their subscribers, and wake those left without headroom."""
        headroom = self.headroom.data()
        for position in range(self.announced, self.trail.size()):
            view = self.trail[position].view
            if view >= self.subscriptions.size():
                continue
            rise = self.trail[position].value - self.trail[position].old
            self.ticks += self.subscriptions[view].size()
            for subscription in self.subscriptions[view]:
                headroom[subscription.propagator] -= subscription.weight * rise
                if headroom[subscription.propagator] < 0:
                    self.wake(subscription.propagator)
        self.ticks += 6 * (self.trail.size() - self.announced)
        self.announced = self.trail.size()

    def next_propagator(self) -> i32:
        for priority in range(PRIORITIES):
            queue = cython.address(self.queues[priority])
            head = self.heads[priority]
            if head < queue[0].size():
                propagator: i32 = queue[0][head]
                self.queued[propagator] = False
                head += 1
                if head == queue[0].size() or head > 2 * self.queued.size():
                    queue[0].erase(queue[0].begin(), queue[0].begin() + head)
                    head = 0
                self.heads[priority] = head
                return propagator
        return NONE

    def propagate(self) -> bool:
        """False on a conflict. Once a stop is requested, True does not mean a fixpoint."""
        if self.infeasible:
            return False
        consistent = self.run_to_fixpoint()
        if self.level == 0:
            self.vet_root()
            self.record_root()
            if not consistent:
                self.infeasible = True
                if self.artificial and self.explaining:
                    self.explain_conflict()
                    for bound in self.reason:
                        self.rely_on_root(bound.view, bound.value)
                if self.is_journaling():
                    self.explain_conflict()
                    self.record_inference(cython.address(self.clash), self.trail.size(), 0)
                    self.record(LEARNT, 0, NONE, self.reason.size())
                    self.journaling = False
        return consistent

    def run_to_fixpoint(self) -> bool:
        self.set_alarm()
        self.sparing = False
        vetting: bool = self.level == 0 and self.artificial
        while not stop_requested:
            if not self.clauses.propagate() or not self.precedences.propagate():
                return False
            if vetting:
                self.vet_root()  # at once: a reason costs more the older its event is
            size = self.trail.size()
            if size >= self.alarm and self.watchdog != NONE:
                self.alarm = 2 * size - self.began
                if not self.call(self.watchdog):
                    return False
            if self.precedences.seen < self.trail.size():
                continue
            self.announce()
            if self.level == 0 and size > ROOT_HISTORY + ROOT_LAPS * self.lb.size():
                self.drop_history()
            index = self.next_propagator()
            if index == NONE:
                break
            if self.sparing and self.priority[index] == COSTLY:
                continue
            self.propagations += 1
            self.ticks += 8
            if not self.call(index):
                return False
        return True

    def call(self, propagator: i32) -> bool:
        self.running = propagator
        return cython.cast(Propagator, self.handles[propagator]).propagate()

    def set_alarm(self) -> None:
        """Call the watchdog if the trail grows far from here, and again each time that doubles."""
        self.began = self.trail.size()
        self.alarm = self.began + self.patience

    def suspect_always(self) -> None:
        """For tests: treat every repeated rise as creeping, however narrow the domain."""
        self.eager, self.patience = True, 2

    def drop_history(self) -> None:
        """Nothing at the root is ever undone, so its events need not pile up."""
        self.record_root()
        for event in self.trail:
            self.last[event.view] = NONE
        self.trail.clear()
        self.stored.clear()
        self.notes.clear()
        self.announced = self.vetted = self.recorded = self.precedences.seen = 0
        self.set_alarm()

    def vet_root(self) -> None:
        """Trust each new root bound whose reason is trusted."""
        asked: i32 = NONE
        trusted_run: bool = False  # whether all that `asked` deduces in a row is trusted
        end = self.trail.size() if self.artificial and self.explaining else 0
        for position in range(self.vetted, end):
            if stop_requested:
                break
            event = self.trail.data() + position
            if event.cause != asked:
                asked = event.cause
                trusted_run = asked >= 0 and cython.cast(
                    Propagator, self.handles[asked]
                ).reads_trusted(position)
            trusted: bool = True
            if not trusted_run:
                self.explain(event, event.value, position)
                for bound in self.reason:
                    trusted = trusted and bound.value <= self.trusted[bound.view]
                self.reason.clear()
            if trusted:
                self.trusted[event.view] = max(self.trusted[event.view], event.value)
        self.vetted = self.trail.size()

    # The journal

    def record_root(self) -> None:
        """Give the reason of each new event at the root."""
        if self.level > 0 or not self.is_journaling():
            return
        for position in range(self.recorded, self.trail.size()):
            event = self.trail.data() + position
            self.reason.clear()
            self.explain(event, event.value, position)
            self.record_event(event, event.value, position, 0)
            self.reason.assign(1, Bound(1 - event.value, event.view ^ 1))
            self.record(FACT, 0, NONE, 0)
        self.reason.clear()
        self.recorded = self.trail.size()

    def record_event(self, event: EventAddress, value: i64, position: i64, first: i64) -> None:
        """Once `reason`, from `first` on, says why the event's view was at least `value`."""
        is_lazy: bool = event[0].cause >= 0 or event[0].cause == EDGE
        self.because(event[0].view ^ 1, 1 - (value if is_lazy else event[0].value))
        self.record_inference(event, position, first)
        self.reason.resize(self.reason.size() - 1)

    def record_inference(self, event: EventAddress, position: i64, first: i64) -> None:
        cause, author = event[0].cause, self.author(event)
        if author >= 0:
            self.record(BY_PROPAGATOR, author, position, first)
        elif cause == EDGE or cause == GUARD:
            self.record(BY_EDGE, event[0].hint, position, first)
        else:
            kind = GIVEN if cause == CHOSEN else BY_CYCLE if cause == STORED else BY_CLAUSE
            self.record(kind, 0, position, first)

    # Moving in the search tree

    def decide(self, view: i32, value: i64) -> None:
        """Open a level with a bound that is neither true nor false."""
        self.open_level()
        self.assign(view, value, CHOSEN, 0)

    def impose(self, view: i32, value: i64) -> bool:
        """Take a bound as given, at this level. False on a conflict."""
        if self.level == 0 and value > self.trusted[view]:
            self.trusted[view] = value
            if value <= self.lb[view] and self.is_journaling():  # no event will tell of it
                self.record_root()
                self.reason.assign(1, Bound(1 - value, view ^ 1))
                self.record(GIVEN, 0, 0, 0)
                self.record(FACT, 0, NONE, 0)
                self.reason.clear()
        if value <= self.lb[view] or self.assign(view, value, CHOSEN, 0):
            return True
        if self.level == 0:
            self.rely_on_root(view ^ 1, 1 - value)
            self.infeasible = True
        return False

    def backtrack(self, level: i32) -> None:
        """Return to a level that was at its fixpoint."""
        if level >= self.level:
            return
        start = self.marks[level].trail
        for position in range(start, self.announced):
            view = self.trail[position].view
            if view < self.weighted.size() and self.weighted[view]:
                rise = self.trail[position].value - self.trail[position].old
                for subscription in self.subscriptions[view]:
                    self.headroom[subscription.propagator] += subscription.weight * rise
        self.announced = min(self.announced, start)
        self.precedences.seen = min(self.precedences.seen, start)
        while self.next_propagator() != NONE:
            pass
        self.backtracks += 1
        self.undo(level)

    def open_scope(self) -> None:
        """Make level 1 a root of its own, for a subproblem.

        Until `close_scope`, bounds imposed there and new edges count as facts. Clauses learnt from
        them are short, and are valid only inside the scope.
        """
        self.scope_edges = self.precedences.edges.size()
        self.scope_learnts = self.clauses.learnts.size()
        self.scope_leaned = self.leaned
        self.open_level()
        self.floor = 1

    def close_scope(self) -> None:
        self.backtrack(1)
        for position in range(self.trail.size() - 1, self.marks[0].trail - 1, -1):
            self.root[self.trail[position].view] = self.trail[position].old
        self.floor = 0
        self.backtrack(0)
        self.leaned = self.scope_leaned
        self.precedences.truncate(self.scope_edges)
        while self.clauses.learnts.size() > self.scope_learnts:
            self.clauses.remove(self.clauses.learnts.back())
            self.clauses.learnts.pop_back()
        if 2 * self.clauses.garbage > self.clauses.arena.size() + self.truth.size() + SPARE_GARBAGE:
            self.clauses.compact()

    # Reasons

    def explain(self, event: EventAddress, value: i64, position: i32) -> None:
        """Add to `reason` why an event's view was at least `value`, in terms of earlier bounds."""
        cause, hint = event[0].cause, event[0].hint
        if cause == CLAUSE:
            self.clauses.explain(hint)
        elif cause == BINARY:
            self.reason.push_back(self.meaning[hint])
        elif cause == EDGE:
            self.precedences.explain_push(hint, value)
        elif cause == GUARD:
            self.precedences.explain_guard(hint, position)
        elif cause == STORED:
            for k in range(self.stored[hint].value):
                self.reason.push_back(self.stored[hint + 1 + k])
        elif cause != CHOSEN:
            propagator = cython.cast(Propagator, self.handles[cause])
            propagator.explain(event[0].view, value, hint, position)

    def explain_conflict(self) -> None:
        """Set `reason` to true bounds that cannot all hold."""
        clash = self.clash
        # The two sides may meet anywhere between the bounds. Give the slack to a side that uses it.
        flexible: bool = clash.cause >= 0 or clash.cause == EDGE
        value = 1 - self.lb[clash.view ^ 1] if flexible else clash.value
        self.reason.clear()
        self.explain(cython.address(clash), value, self.trail.size())
        self.because(clash.view ^ 1, 1 - value)

    def author(self, event: EventAddress) -> i32:
        """The propagator that deduced an event, or a negative number."""
        author: i32 = event[0].cause
        if author == STORED:
            author = self.stored[event[0].hint].view
        return author

    def relate(self, relation: Relation, position: i32) -> None:
        """Add an event's linear form, if it has one, and add its conditions to `reason`."""
        event = self.trail.data() + position
        if event.cause == EDGE:
            edge = self.precedences.edges[event.hint]
            relation.precede(edge.tail, edge.head, edge.offset)
            self.because_literal(edge.guard)
        elif self.author(event) >= 0:
            propagator = cython.cast(Propagator, self.handles[self.author(event)])
            propagator.relate(relation, event, position)


class Propagator:
    """A constraint's filtering. It runs once at first, then whenever a subscribed bound has risen.

    A deduction is explained at once (`engine.because`, then `engine.deduce` or `engine.fail`), or
    lazily: `engine.assign(view, value, self.index, hint)` now, and `explain` if analysis asks.
    A reason names every bound that it needs, even those that hold at the root.
    """

    def __init__(self, engine: Engine, priority: i32) -> None:
        self.engine: Engine = engine
        self.index: i32 = len(engine.propagators)
        engine.announce()  # earlier rises must not be charged to the newcomer's headroom
        engine.propagators.append(self)
        engine.handles.push_back(cython.cast(Handle, self))
        engine.priority.push_back(priority)
        engine.queued.push_back(False)
        engine.headroom.push_back(-1)
        engine.wake(self.index)

    def subscribe(self, view: i32) -> None:
        self.subscribe_weighted(view, 0)

    def subscribe_bounds(self, view: i32) -> None:
        self.subscribe(view)
        self.subscribe(view ^ 1)

    def subscribe_literal(self, literal: i32) -> None:
        """Wake when a literal becomes true."""
        self.subscribe(self.engine.meaning[literal].view)

    def subscribe_weighted(self, view: i32, weight: i64) -> None:
        """Charge each rise of the view, times `weight`, to this propagator's headroom."""
        engine = self.engine
        if engine.lb[view] == -engine.lb[view ^ 1]:
            return
        if engine.subscriptions.size() <= view:
            engine.subscriptions.resize(view + 1)
            engine.weighted.resize(view + 1, False)
        engine.subscriptions[view].push_back(Subscription(weight, self.index))
        engine.weighted[view] |= weight != 0

    def propagate(self) -> bool:
        """Filter; False on a conflict. With all its variables fixed, it must decide the truth."""
        return True

    def explain(self, view: i32, value: i64, hint: i32, position: i32) -> None:
        """Say why `view ≥ value` followed from the bounds before the event at `position`.

        `value` may be weaker than what was deduced, which leaves slack for a more general reason.
        """

    def relate(self, relation: Relation, event: EventAddress, position: i32) -> None:
        """Optional: write rows, one of which holds under the conditions named by `because`.

        Each row should give the event's bound, from the bounds before `position`. That lets the
        engine see through a cycle that raises the bound again and again: see `creep/`.
        """

    def reads_trusted(self, position: i32) -> bool:
        """Optional: whether every bound that its reasons can name was trusted, before an event."""
        return False
