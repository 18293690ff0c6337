"""A genetic search on task lists, after Valls et al. (2008) and Debels and Vanhoucke (2007).

A child keeps a well-filled stretch of its father's schedule, with its modes, and takes the order
and modes of the other tasks from its mother. It competes with the member most like it, which keeps
the population diverse.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from math import pow

    from fzn_solver.engine.interrupt import stop_requested
    from fzn_solver.native import Keyed, f64, i32, i64, keyed, sort, vector
    from fzn_solver.scheduling.heuristic import Heuristic
    from fzn_solver.scheduling.kinds import has_choices
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.projects.bulldozing import Bulldozer
    from fzn_solver.scheduling.projects.direction import Direction
    from fzn_solver.scheduling.projects.generation import Generator
    from fzn_solver.scheduling.records import INFINITE
    from fzn_solver.search.tree import Tree

# The number of members, at first and after growing, and the tasks that they may have in all.
FEWEST = 8
FIRST_MEMBERS = 200
FIRST_CELLS = 100_000
MOST_MEMBERS = 1000
MOST_CELLS = 200_000
GENERATIONS = 400  # without a record, after which the search starts afresh
PERSISTENCE = 4  # it also waits so many times the births before its last record
RADIUS = 0.65  # members' starts differ by this many durations, on average
# The first lists are made without noise: by due date, by load, and by load times duration.
PLAIN_RULES = 3
BY_LOAD = 2
BY_BURDEN = 3
FARTHEST_DUE = 1000.0  # in lengths of the project; later due dates count as this
TURNS = 4  # back and forth, for each child
# The father's share of a child's tasks, and how many stretches are compared.
LEAST_SHARE = 0.15
MOST_SHARE = 0.6
STRETCHES = 4
MOST_MOVES = 6  # in the list, in a mutation
MOST_CHANGES = 3  # of modes, likewise
# The price of a unit of any task's time, which a child inherits with a change.
LEAST_HASTE = 0.01
MOST_HASTE = 2.0
HASTE_STEP = 1.5
MODE_NOISE = 0.3  # on the prices of the first members' modes
# The changes that are compared, for each step back into the budgets.
REPAIR_SAMPLE = 6
FIRST_REPAIR_SAMPLE = 30
PATIENT_SIZE = 140.0  # a larger size counts as this
PATIENCE = 800.0  # ticks for each cube of the size, before its share starts to fall
PATIENCE_WITH_MODES = 200.0


class Population(Heuristic):
    def __init__(self, tree: Tree, picture: Picture, share: float) -> None:
        size: f64 = min(picture.size, PATIENT_SIZE)
        patience = (PATIENCE_WITH_MODES if has_choices(picture) else PATIENCE) * size * size * size
        Heuristic.__init__(self, tree, picture, "population", share, patience)
        self.generator: Generator = (Generator if picture.acyclic else Bulldozer)(
            picture, self.assignment
        )
        self.modest = True
        self.size: i32 = picture.size
        self.capacity: i32 = max(
            FEWEST, min(FIRST_MEMBERS, 2 * self.size, FIRST_CELLS // self.size)
        )
        # By member.
        self.costs: vector[f64]
        self.hastes: vector[f64]
        # By member, then task.
        self.modes: vector[i32]
        # By member, then direction, then task or rank.
        self.starts: vector[i64]
        self.lists: vector[i32]

        self.zone: vector[i32]  # by task: -1 before the father's stretch, 0 in it, 1 after it
        self.zone.resize(self.size)
        self.radius: f64 = 0.0
        for mode in picture.modes:
            self.radius += RADIUS * mode.duration * self.size / picture.modes.size()
        self.sorting: vector[Keyed]
        self.sums: vector[f64]
        self.births: i64 = 0
        self.record_births: i64 = 0

    def work(self, budget: i64) -> None:
        generator = self.generator
        if self.births > PERSISTENCE * self.record_births + GENERATIONS * self.capacity:
            self.capacity = min(self.capacity * 3 // 2, MOST_MEMBERS, MOST_CELLS // self.size)
            self.capacity = max(self.capacity, FEWEST)
            self.forget()
        if self.costs.size() == self.capacity:
            self.trade()
        improved: bool = False
        while generator.calendar.ticks < budget and not stop_requested and not improved:
            self.births += 1
            if self.costs.size() < self.capacity:
                self.sample()
            else:
                self.cross(self.pick(), self.pick(), self.chance.below(2) == 1)
            improved = generator.faults == 0.0 and generator.cost < self.proposer.target
            if not improved:
                self.admit()
            elif self.offer(generator.forward.start.data(), generator.cost):
                self.record_births = self.births
                self.assignment.weigh_resources()
                self.assignment.set_prices()
                self.admit()
        self.engine.ticks += generator.calendar.ticks
        generator.calendar.ticks = 0

    def forget(self) -> None:
        self.costs.clear()
        self.record_births = self.births // 2

    def sample(self) -> None:
        """A list by a priority rule: plain ones first, then the earliest due date with noise."""
        picture, assignment, forward = self.picture, self.assignment, self.generator.forward
        noise = 0.0 if self.births <= PLAIN_RULES else self.chance.fraction()
        if not assignment.flexible.empty():
            haste = LEAST_HASTE * pow(MOST_HASTE / LEAST_HASTE, self.chance.fraction())
            self.generator.haste = haste
            assignment.choose_cheapest(haste, MODE_NOISE * noise)
            assignment.repair(haste, FIRST_REPAIR_SAMPLE)
        first = picture.due[0]
        for due in picture.due:
            first = min(first, due)
        longest: f64 = max(picture.span, picture.last_due, 1)
        self.sorting.clear()
        for task in range(self.size):
            mode = assignment.mode[task]
            urgency = max(-FARTHEST_DUE, (first - picture.due[task]) / longest)
            if self.births == BY_LOAD:
                urgency = assignment.load[mode] + urgency / FARTHEST_DUE
            elif self.births == BY_BURDEN:
                urgency = assignment.burden(mode, 0.0) / longest
            urgency += noise * self.chance.fraction()
            self.sorting.push_back(keyed(cython.cast(i64, -1e9 * min(urgency, 1e9)), task))
        sort(self.sorting.begin(), self.sorting.end())
        for k in range(self.size):
            forward.order[k] = self.sorting[k].second
        self.generator.justify(False, TURNS)

    def trade(self) -> None:
        exchange, member, size = self.exchange, self.births % self.capacity, self.size
        start, mode = self.starts.data() + 2 * member * size, self.modes.data() + member * size
        exchange.send(self.costs[member], start, mode)
        while exchange.receive():
            self.take_in(exchange.start, exchange.mode)

    def adopt(self) -> None:
        self.take_in(self.proposer.start, self.proposer.mode)

    def take_in(self, start: vector[i64], mode: vector[i32]) -> None:
        generator = self.generator
        self.assignment.take(mode.data())
        generator.forward.start = start
        generator.order_by_start(generator.forward)
        generator.justify(False, TURNS)
        if (
            generator.faults > 0.0
            or generator.cost >= self.proposer.target
            or self.offer(generator.forward.start.data(), generator.cost)
        ):
            self.admit()

    def pick(self) -> i32:
        """The better of two random members."""
        one, other = self.chance.below(self.capacity), self.chance.below(self.capacity)
        return one if self.costs[one] <= self.costs[other] else other

    def cross(self, father: i32, mother: i32, backwards: bool) -> None:
        size, assignment = self.size, self.assignment
        own = self.lists.data() + (2 * father + backwards) * size
        other = self.lists.data() + (2 * mother + backwards) * size
        share = LEAST_SHARE + (MOST_SHARE - LEAST_SHARE) * self.chance.fraction()
        count = cython.cast(i32, size * share)
        first = self.densest(father, backwards, count)
        direction: Direction = self.generator.backward if backwards else self.generator.forward
        order, zone = direction.order.data(), self.zone.data()
        for k in range(size):
            zone[own[k]] = -1 if k < first else 0 if k < first + count else 1
            order[k] = own[k]
        early: i32 = 0
        late: i32 = first + count
        for k in range(size):
            if zone[other[k]] < 0:
                order[early] = other[k]
                early += 1
            elif zone[other[k]] > 0:
                order[late] = other[k]
                late += 1
        self.mutate(direction)
        if not assignment.flexible.empty():
            self.inherit_modes(father, mother)
        self.generator.calendar.ticks += 4 * size
        self.generator.justify(backwards, TURNS)
        if assignment.budgets > 0:
            assignment.adapt_rates(1.0)

    def inherit_modes(self, father: i32, mother: i32) -> None:
        """From the father within his stretch, with a few changes, and back within the budgets."""
        assignment = self.assignment
        for task in assignment.flexible:
            parent = father if self.zone[task] == 0 else mother
            assignment.mode[task] = self.modes[parent * self.size + task]
        assignment.recount()
        for _ in range(self.chance.below(MOST_CHANGES + 1)):
            task = assignment.pick_task()
            assignment.change(task, assignment.pick_mode(task))
        haste = self.hastes[father] * pow(HASTE_STEP, 2.0 * self.chance.fraction() - 1.0)
        self.generator.haste = max(LEAST_HASTE, min(haste, MOST_HASTE))
        assignment.repair(haste, REPAIR_SAMPLE)

    def densest(self, member: i32, backwards: bool, count: i32) -> i32:
        """Where the densest of a few stretches of so many tasks begins in a member's list."""
        size, mode = self.size, self.modes.data() + member * self.size
        own = self.lists.data() + (2 * member + backwards) * size
        start = self.starts.data() + (2 * member + backwards) * size
        self.sums.assign(size + 1, 0.0)
        sums = self.sums.data()
        for k in range(size):
            sums[k + 1] = sums[k] + self.assignment.burden(mode[own[k]], 0.0)
        first: i32 = 0
        most: f64 = -1.0
        for _ in range(STRETCHES):
            k = self.chance.below(size - count)
            density = (sums[k + count] - sums[k]) / (1 + start[own[k + count]] - start[own[k]])
            if density > most:
                first, most = k, density
        return first

    def mutate(self, direction: Direction) -> None:
        """Move a few tasks forward in the list."""
        size, order = self.size, direction.order.data()
        for _ in range(self.chance.below(MOST_MOVES + 1)):
            source = self.chance.below(size)
            target = max(0, source - 1 - self.chance.below(size // 4 + 1))
            task = order[source]
            for k in range(source, target, -1):
                order[k] = order[k - 1]
            order[target] = task

    def admit(self) -> None:
        """Add the generator's schedule, in place of a similar member or else of the worst."""
        generator, size = self.generator, self.size
        cost, start = generator.cost, generator.forward.start.data()
        slot: i32 = self.costs.size()
        if slot < self.capacity:
            self.costs.push_back(cost)
            self.hastes.resize(slot + 1)
            self.starts.resize(2 * size * (slot + 1))
            self.modes.resize(size * (slot + 1))
            self.lists.resize(2 * size * (slot + 1))
        else:
            slot = self.chance.below(self.capacity)
            for member in range(self.capacity):
                if self.costs[member] > self.costs[slot]:
                    slot = member
            # Once even the worst member is free of faults, a schedule that has one cannot get in.
            generator.strict = (
                self.costs[slot] < self.picture.penalty + self.proposer.target < INFINITE
            )
            if cost > self.costs[slot]:
                return
            nearest = cython.cast(i64, self.radius)
            for member in range(self.capacity):
                theirs = self.starts.data() + 2 * member * size
                distance: i64 = 0
                task: i32 = 0
                while task < size and distance < self.radius:
                    distance += max(start[task] - theirs[task], theirs[task] - start[task])
                    task += 1
                generator.calendar.ticks += task >> 2
                if distance < self.radius and cost > self.costs[member]:
                    return
                if distance < nearest:
                    slot, nearest = member, distance
        self.costs[slot], self.hastes[slot] = cost, generator.haste
        for task in range(size):
            self.modes[slot * size + task] = self.assignment.mode[task]
        for side in range(2):
            direction: Direction = generator.backward if side else generator.forward
            generator.order_by_start(direction)
            for k in range(size):
                self.starts[(2 * slot + side) * size + k] = direction.start[k]
                self.lists[(2 * slot + side) * size + k] = direction.order[k]
