"""Simulated annealing for a shop with any objective (van Laarhoven, Aarts and Lenstra 1992).

Most moves shorten the longest path to a milestone that costs something, or to a missed deadline;
a few shift a whole job. Each is judged by timing the shop again. The temperature is steered so that
a falling share of the worsening moves is accepted, whatever the scale of the costs. A run's best
schedule joins the elite, and the next run starts from a blend or a kick.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from math import exp, log, pow

    from fzn_solver.engine.interrupt import stop_requested
    from fzn_solver.engine.records import NONE
    from fzn_solver.native import f64, i32, i64, vector
    from fzn_solver.scheduling.heuristic import Heuristic
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.records import INFINITE
    from fzn_solver.scheduling.shops.appraisal import Appraisal
    from fzn_solver.scheduling.shops.dispatching import dispatch
    from fzn_solver.scheduling.shops.elite import Elite
    from fzn_solver.scheduling.shops.shop import Shop
    from fzn_solver.scheduling.shops.tabu import Tabu
    from fzn_solver.search.tree import Tree

FIRST_RUN = 3.0  # moves for each square of the size
MOST_IN_FIRST_RUN = 4e8  # moves times the size; a run that this cuts short is also colder
RUN_GROWTH = 1.6  # for each new elite
FIRST_MEMBERS = 2
STALE_RUNS = 10  # for each member, after which the elite is renewed
KICKS = 0.9  # the share of the runs that start from a kick
# The share of worsening moves to accept, at the start and the end of a run.
HOT = 0.13
COLD = 0.06
JOBS = 0.03  # the share of the moves that shift a whole job
JOB_HEAT = 0.7  # their temperature, relative to the others'
FIRST_TEMPERATURE = 0.001  # of the penalty: about one unit of time
STEERING = 0.02  # by how much one accepted move cools
FARTHEST_JUMP = 4  # on a machine, counted in operations
SWAPS = 0.75  # the share of the moves on a machine that swap neighbours
CHANGES = 0.4  # the share of the moves that change the mode, where there is a choice
ANYWHERE = 0.05  # the share that move any task
ANYWHERE_IF_SCATTERED = 0.5  # where tasks off the longest paths matter too
PATIENCE = 200.0  # ticks for each cube of the size, before its share starts to fall


class Annealing(Heuristic):
    def __init__(self, tree: Tree, picture: Picture, share: float, tabu: Tabu | None) -> None:
        size: f64 = picture.size
        Heuristic.__init__(self, tree, picture, "annealing", share, PATIENCE * size * size * size)
        self.tabu: Tabu | None = tabu  # if given, it is enough until it meets a deadline
        self.shop: Shop = Shop(picture, self.assignment)
        self.appraisal: Appraisal = Appraisal(self.shop)
        self.size: i32 = picture.size
        self.cost: f64 = 0.0
        self.saved: vector[i32]  # the ends of the present schedule, while a move is tried
        self.path: vector[i32]  # the tasks that `pick_task` draws from
        self.trial: vector[i64]  # the starts, while a job is tried elsewhere
        self.trial.resize(self.size)
        # The run.
        self.length: f64 = min(FIRST_RUN * size * size, MOST_IN_FIRST_RUN / size)
        self.moves_left: i64 = 0
        self.acceptance: f64 = HOT
        self.cooling: f64 = 1.0
        self.temperature: f64 = FIRST_TEMPERATURE * picture.penalty
        self.elite: Elite = Elite(self.shop, FIRST_MEMBERS, STALE_RUNS)
        # The run's best schedule.
        self.record: f64 = INFINITE
        self.start: vector[i64]
        self.start.resize(self.size)
        self.mode: vector[i32]
        self.pending: bool = False  # whether it is still to be offered

    def ready(self) -> bool:
        return Heuristic.ready(self) and (self.tabu is None or self.tabu.missed > 0)

    def work(self, budget: i64) -> None:
        shop = self.shop
        while shop.ticks < budget and not stop_requested:
            if self.moves_left <= 0:
                self.offer_record()
                self.begin_run()
            self.moves_left -= 1
            self.acceptance *= self.cooling
            if self.chance.fraction() < JOBS:
                self.try_job()
            else:
                self.try_move()
        self.engine.ticks += shop.ticks
        shop.ticks = 0
        if self.ticks >= self.next_offer:
            self.offer_record()

    def offer_record(self) -> None:
        picture, start, mode = self.picture, self.start.data(), self.mode.data()
        if not self.pending or self.tree.finished():
            return
        cost, began = picture.cost(start, mode), self.engine.ticks
        self.pending = False
        if cost < self.proposer.target:
            self.proposer.propose(start, mode, cost)
        self.pace_offers(began)

    def begin_run(self) -> None:
        elite = self.elite
        if not self.mode.empty():
            elite.share(self.exchange, self.record, self.start, self.mode)
        warmth = min(1.0, self.length / self.size / self.size)
        if elite.renew() or warmth < 1.0:
            self.length *= RUN_GROWTH
        self.moves_left, self.record = cython.cast(i64, self.length), INFINITE
        self.acceptance, self.cooling = HOT * warmth, pow(COLD / HOT, 1.0 / self.length)
        if not elite.is_full():
            dispatch(self.shop, not self.mode.empty())
        elif self.chance.fraction() < KICKS:
            elite.load_kicked()
        else:
            elite.load_blend()
        self.appraisal.watch_deadlines()
        self.accept(self.appraisal.cost())

    def accept(self, cost: f64) -> None:
        self.cost, self.saved = cost, self.shop.end
        self.appraisal.list_culprits()
        if cost < self.record:
            self.record = cost
            self.appraisal.read_starts(self.start.data())
            self.mode = self.assignment.mode
            late = self.picture.lateness(self.start.data(), self.mode.data())
            self.pending = late == 0 and self.assignment.excess() == 0.0

    def try_move(self) -> None:
        shop, chance = self.shop, self.chance
        task = self.pick_task()
        own = shop.operations.data() + task
        mode, index = self.assignment.mode[task], own.index
        shop.ticks += 30
        if self.assignment.options[task].size() > 1 and (
            chance.fraction() < CHANGES or own.before == self.size
        ):
            mode = self.assignment.pick_mode(task)
            index = self.place_near(task, shop.machine_of(mode))
        elif own.before == self.size:
            return
        else:
            jump = 1 if chance.fraction() < SWAPS else 2 + chance.below(FARTHEST_JUMP - 1)
            if jump > 1 and chance.below(2):
                task = own.before
                mode = self.assignment.mode[task]
                index = min(index - 1 + jump, shop.sequences[own.machine].size() - 1)
            else:
                index = max(0, index - jump)
        old_mode, old_index = self.assignment.mode[task], shop.operations[task].index
        if not shop.move(task, mode, index):
            return
        shop.time_heads(shop.low)
        cost = self.appraisal.cost()
        if self.is_accepted(cost - self.cost):
            self.accept(cost)
        else:
            shop.move(task, old_mode, old_index)
            shop.end = self.saved

    def try_job(self) -> None:
        shop, appraisal, start = self.shop, self.appraisal, self.trial.data()
        limit = self.cost - JOB_HEAT * self.temperature * log(1.0 - self.chance.fraction())
        shop.read_starts(start)
        self.elite.jobs.shift_one(start)
        if not appraisal.postponing and appraisal.cost() > limit:
            shop.end = self.saved
            return
        shop.load(start)
        cost = appraisal.cost()
        if cost <= limit:
            self.accept(cost)
            return
        shop.end = self.saved
        shop.read_starts(start)
        shop.load(start)
        self.saved = shop.end

    def is_accepted(self, loss: f64) -> bool:
        if loss <= 0.0:
            return True
        self.temperature *= 1.0 + STEERING * self.acceptance
        if self.chance.fraction() >= exp(-loss / self.temperature):
            return False
        self.temperature /= 1.0 + STEERING
        return True

    def pick_task(self) -> i32:
        """One that waits for its machine, or could take another, on the way to a culprit."""
        shop, culprits = self.shop, cython.address(self.appraisal.culprits)
        anywhere = ANYWHERE_IF_SCATTERED if self.appraisal.scattered else ANYWHERE
        if culprits[0].empty() or self.chance.fraction() < anywhere:
            return self.chance.below(self.size)
        operations, end = shop.operations.data(), shop.end.data()
        culprit: i32 = culprits[0][self.chance.below(culprits[0].size())]
        task = culprit
        flexible: bool = not self.assignment.flexible.empty()
        self.path.clear()
        while task != self.size:
            own = operations + task
            head = shop.job_head(task)
            waits: bool = own.before != self.size and end[own.before] + own.setup_before >= head
            if waits or (flexible and self.assignment.options[task].size() > 1):
                self.path.push_back(task)
            task = own.before if waits else shop.job_cause(task, head)
            shop.ticks += 3
        if not self.path.empty():
            culprit = self.path[self.chance.below(self.path.size())]
        return culprit

    def place_near(self, task: i32, machine: i32) -> i32:
        """An index on a machine, at a time between the task's being ready and its start."""
        shop = self.shop
        own = shop.operations.data() + task
        if machine == NONE or machine == own.machine:
            return shop.operations[task].index
        ready = shop.job_head(task)
        time = ready + self.chance.below(shop.end[task] - ready + 1)
        sequence = shop.sequences[machine].data()
        index: i32 = 0
        span = shop.sequences[machine].size()
        while span > 0:
            half = (span + 1) >> 1
            other = sequence[index + half - 1]
            index += half if shop.end[other] - shop.operations[other].duration // 2 <= time else 0
            span -= half
        return index

    def adopt(self) -> None:
        """It joins the elite after this run, which may be about to do better."""
        if self.proposer.target < self.record:
            self.record, self.pending = self.proposer.target, False
            self.start, self.mode = self.proposer.start, self.proposer.mode

    def forget(self) -> None:
        self.moves_left, self.pending = 0, False
        self.mode.clear()
        self.elite.clear()
