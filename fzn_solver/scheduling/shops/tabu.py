"""Tabu search for a shop's makespan, from starting points between good schedules.

A run ends when it has gone long without a record, and its best schedule joins the elite. When the
members have become alike, a larger elite with longer runs takes over.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.interrupt import stop_requested
    from fzn_solver.native import f64, i32, i64, vector
    from fzn_solver.scheduling.heuristic import Heuristic
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.shops.dispatching import dispatch
    from fzn_solver.scheduling.shops.elite import Elite
    from fzn_solver.scheduling.shops.moves import Moves
    from fzn_solver.scheduling.shops.records import HORIZON
    from fzn_solver.scheduling.shops.shop import Shop
    from fzn_solver.search.tree import Tree

FIRST_MEMBERS = 2
RUN_LENGTH = 0.2  # iterations without a record, for each square of the size
STALE_RUNS = 4  # for each member, after which the elite is renewed
LONGEST_RUN = 1_000_000
GROWTH = 1.5  # of the runs, for each new elite
PATIENCE = 20.0  # ticks for each cube of the size, before its share starts to fall
# For bringing a starting point within the budgets; see `Assignment.repair`.
REPAIR_HASTE = 1.0
REPAIR_SAMPLE = 8
FOR_RUN = 5000  # ticks, to clear the tabu lists


class Tabu(Heuristic):
    def __init__(self, tree: Tree, picture: Picture, share: float) -> None:
        size: f64 = picture.size
        Heuristic.__init__(self, tree, picture, "tabu", share, PATIENCE * size * size * size)
        self.shop: Shop = Shop(picture, self.assignment)
        self.moves: Moves = Moves(self.shop)
        self.size: i32 = picture.size
        self.priority: vector[i64]
        self.priority.resize(self.size)
        # The run, and its best schedule.
        self.running: bool = False
        self.run_length: f64 = RUN_LENGTH * size * size
        self.runs: i64 = 0
        self.deadline: i64 = 0  # the iteration after which it ends
        self.record: i32 = HORIZON
        self.start: vector[i64] = self.priority
        self.mode: vector[i32]
        self.elite: Elite = Elite(self.shop, FIRST_MEMBERS, STALE_RUNS)
        # Offers.
        self.offered: i32 = HORIZON  # the least makespan that the engine has
        self.pending: bool = False
        self.missed: i64 = 0  # records that broke a deadline or a budget

    def work(self, budget: i64) -> None:
        shop, moves = self.shop, self.moves
        while shop.ticks < budget and not stop_requested and not self.tree.finished():
            if not self.running:
                self.begin_run()
            makespan = moves.critical.makespan()
            if makespan < self.record:
                self.note_record(makespan)
                if self.runs == 1 and self.proposer.seen == 0:
                    self.offer_record()
            if moves.iteration > self.deadline or not moves.step(makespan, self.record):
                self.offer_record()
                self.elite.share(self.exchange, self.record, self.start, self.mode)
                self.running = False
        self.engine.ticks += shop.ticks
        shop.ticks = 0
        if self.ticks >= self.next_offer:
            self.offer_record()

    def note_record(self, makespan: i32) -> None:
        self.record = makespan
        self.deadline = self.moves.iteration + cython.cast(i64, min(self.run_length, LONGEST_RUN))
        self.shop.read_starts(self.start.data())
        self.mode = self.assignment.mode
        self.pending = makespan < self.offered

    def offer_record(self) -> None:
        picture, start, mode = self.picture, self.start.data(), self.mode.data()
        if not self.pending or self.tree.finished():
            return
        self.pending = False
        cost, began = picture.cost(start, mode), self.engine.ticks
        if picture.lateness(start, mode) > 0 or self.assignment.excess() > 0.0:
            self.missed += 1
        elif cost >= self.proposer.target or self.proposer.propose(start, mode, cost):
            self.offered = self.record
        self.pace_offers(began)

    def begin_run(self) -> None:
        if self.elite.renew():
            self.run_length *= GROWTH
        if self.elite.is_full():
            self.elite.load_blend()
        else:
            dispatch(self.shop, self.runs > 0)
        if self.assignment.excess() > 0.0:
            self.shop.read_starts(self.priority.data())
            self.assignment.repair(REPAIR_HASTE, REPAIR_SAMPLE)
            self.shop.load(self.priority.data())
        self.run_from_here()

    def run_from_here(self) -> None:
        self.shop.time_tails(self.size - 1)
        self.moves.forget()
        self.shop.ticks += FOR_RUN
        self.record, self.running = HORIZON, True
        self.runs += 1

    def adopt(self) -> None:
        if self.running and self.record < HORIZON:
            self.elite.admit(self.record, self.start, self.mode)
        self.elite.load(self.proposer.start, self.proposer.mode.data())
        self.pending = False
        self.run_from_here()

    def forget(self) -> None:
        self.elite.clear()
        self.running = False
