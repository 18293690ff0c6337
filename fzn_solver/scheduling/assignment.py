"""A mode for each task, kept within the budgets.

Modes are compared by a *price*, in units of the makespan: the time that they take from the
resources, plus what they spend and cost. A budget's rate rises while it is used up and falls while
it is not, as a Lagrangian multiplier does; the busier a resource is, the dearer its time.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from math import exp, pow

    from fzn_solver.native import f64, i32, i64, vector
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.records import INFINITE
    from fzn_solver.search.chance import Chance

REPAIR_PATIENCE = 20  # samples without a gain, and as many again for each flexible task
SHARPNESS = 4.0  # the power of a resource's use that gives its weight
DENIALS = 2.0  # how many wishes a budget should deny, for each schedule
ADAPTATION = 0.01  # of the rates, to one schedule
ROUNDS = 12  # of adapting them, for a new assignment
LEAST_RATE = 1e-4
MOST_RATE = 1e15
TINY = 1e-9  # keeps a divisor above 0


class Assignment:
    def __init__(self, picture: Picture, chance: Chance) -> None:
        self.picture: Picture = picture
        self.chance: Chance = chance
        self.mode: vector[i32]  # by task
        self.options: vector[vector[i32]]  # by task: the modes worth choosing
        self.options.resize(picture.size)
        self.flexible: vector[i32]  # the tasks that have several
        self.budgets: i32 = picture.budgets.size()
        self.left: vector[i64]  # by budget; negative if overspent
        self.scale: vector[f64]  # by budget: 1 over what an average mode spends
        self.rate: vector[f64]  # by budget: the price of that much
        self.denied: vector[i32]  # by budget: wishes, since its rate was adapted
        self.denied.resize(self.budgets, 0)
        self.cost_rate: f64 = 0.0
        self.weight: vector[f64]  # by resource
        # By mode.
        self.load: vector[f64]  # its weighted share of the resources
        self.price: vector[f64]
        self.ticks: i64 = 0
        for mode in range(picture.modes.size()):
            if not picture.dominated[mode]:
                self.options[picture.modes[mode].task].push_back(mode)
        for task in range(picture.size):
            self.mode.push_back(self.options[task][0])
            if self.options[task].size() > 1:
                self.flexible.push_back(task)
        self.recount()
        self.guess_rates()

    def guess_rates(self) -> None:
        picture, count = self.picture, self.picture.modes.size()
        self.load.resize(count)
        self.price.resize(count)
        self.weigh_resources()
        burden: f64 = TINY
        costs: f64 = TINY
        for mode in range(count):
            burden += self.burden(mode, 0.0)
            costs += picture.modes[mode].cost
        weights: f64 = 0.0
        for weight in picture.weights:
            weights += weight
        self.cost_rate = 1.0 / weights if picture.timed else burden / costs
        for budget in range(self.budgets):
            total: f64 = TINY
            for mode in range(count):
                total += picture.spending[mode * self.budgets + budget]
            self.scale.push_back(count / total)
            self.rate.push_back(burden / count / self.budgets)
        self.set_prices()

    def weigh_resources(self) -> None:
        """By their use in the present modes."""
        picture = self.picture
        self.weight.assign(picture.capacity.size(), 0.0)
        weight = self.weight.data()
        most: f64 = TINY
        for mode in self.mode:
            duration: f64 = picture.modes[mode].duration
            for use in picture.uses[mode]:
                weight[use.resource] += duration * use.demand / picture.capacity[use.resource]
                most = max(most, weight[use.resource])
        total: f64 = TINY
        for r in range(self.weight.size()):
            weight[r] = pow(weight[r] / most, SHARPNESS)
            total += weight[r]
        for mode in range(picture.modes.size()):
            self.load[mode] = 0.0
            for use in picture.uses[mode]:
                share = weight[use.resource] / total
                self.load[mode] += share * use.demand / picture.capacity[use.resource]
        self.ticks += 8 * picture.modes.size()

    def set_prices(self) -> None:
        picture, spending = self.picture, self.picture.spending.data()
        for mode in range(picture.modes.size()):
            price = self.burden(mode, 0.0) + self.cost_rate * picture.modes[mode].cost
            for budget in range(self.budgets):
                spent = spending[mode * self.budgets + budget] * self.scale[budget]
                price += self.rate[budget] * spent
            self.price[mode] = price
        self.ticks += picture.modes.size() * (1 + self.budgets)

    def adapt_rates(self, speed: f64) -> None:
        for budget in range(self.budgets):
            lack = 1.0 if self.left[budget] < 0 else min(1.0, self.denied[budget] / DENIALS - 1.0)
            rate = self.rate[budget] * exp(ADAPTATION * speed * lack)
            self.rate[budget], self.denied[budget] = max(LEAST_RATE, min(rate, MOST_RATE)), 0
        self.set_prices()

    def hold(self, mode: cython.pointer[i32]) -> None:
        """From now on, each task has just this mode."""
        self.flexible.clear()
        for task in range(self.picture.size):
            self.options[task].assign(1, mode[task])
        self.take(mode)

    def take(self, mode: cython.pointer[i32]) -> None:
        for task in range(self.picture.size):
            self.mode[task] = mode[task]
        self.recount()

    def recount(self) -> None:
        """To call after writing to `mode`."""
        self.left = self.picture.budgets
        spending = self.picture.spending.data()
        for budget in range(self.budgets):
            for mode in self.mode:
                self.left[budget] -= spending[mode * self.budgets + budget]

    def change(self, task: i32, mode: i32) -> None:
        spending, budgets = self.picture.spending.data(), self.budgets
        for budget in range(budgets):
            self.left[budget] += spending[self.mode[task] * budgets + budget]
            self.left[budget] -= spending[mode * budgets + budget]
        self.mode[task] = mode

    def excess(self) -> f64:
        """By how much the budgets are overspent, counted in average modes."""
        total: f64 = 0.0
        for budget in range(self.budgets):
            total += max(0, -self.left[budget]) * self.scale[budget]
        return total

    def added_excess(self, task: i32, mode: i32) -> f64:
        """What a change would add to the excess; negative if it helps."""
        old = self.picture.spending.data() + self.mode[task] * self.budgets
        new = self.picture.spending.data() + mode * self.budgets
        added: f64 = 0.0
        for budget in range(self.budgets):
            over = -self.left[budget]
            more = max(0, over + new[budget] - old[budget]) - max(0, over)
            added += more * self.scale[budget]
        return added

    def ask_for(self, task: i32, mode: i32) -> bool:
        """Whether the budgets allow a change. Those that do not will get dearer."""
        if self.added_excess(task, mode) <= 0.0:
            return True
        old = self.picture.spending.data() + self.mode[task] * self.budgets
        new = self.picture.spending.data() + mode * self.budgets
        for budget in range(self.budgets):
            self.denied[budget] += new[budget] - old[budget] > max(0, self.left[budget])
        return False

    def burden(self, mode: i32, haste: f64) -> f64:
        """The time that a mode takes from the resources, and with `haste` from its successors."""
        return self.picture.modes[mode].duration * (self.load[mode] + haste)

    def pick_task(self) -> i32:
        return self.flexible[self.chance.below(self.flexible.size())]

    def pick_mode(self, task: i32) -> i32:
        """Any option but the present one."""
        options = cython.address(self.options[task])
        mode: i32 = options[0][self.chance.below(options[0].size() - 1)]
        last: i32 = options[0].back()
        return last if mode == self.mode[task] else mode

    def choose_cheapest(self, haste: f64, noise: f64) -> None:
        """`haste` is the price of a unit of any task's duration."""
        for _ in range(ROUNDS if self.budgets > 0 else 1):
            for task in self.flexible:
                least: f64 = INFINITE
                for mode in self.options[task]:
                    price = self.price[mode] + haste * self.picture.modes[mode].duration
                    price *= 1.0 + noise * self.chance.fraction()
                    if price < least:
                        least, self.mode[task] = price, mode
            self.ticks += 6 * self.picture.modes.size()
            self.recount()
            self.adapt_rates(ROUNDS)

    def repair(self, haste: f64, sample: i32) -> None:
        """Bring the spending within the budgets, at little added burden, if that comes easily.

        Each change is the best of a `sample`.
        """
        patience: i64 = REPAIR_PATIENCE * (1 + self.flexible.size()) // sample
        while self.excess() > 0.0 and patience > 0 and not self.flexible.empty():
            task = best_task = self.flexible[0]
            mode = best_mode = self.mode[task]
            least: f64 = INFINITE
            for _ in range(sample):
                task = self.pick_task()
                mode = self.pick_mode(task)
                gain = -self.added_excess(task, mode)
                if gain > 0.0:
                    score = (self.burden(mode, haste) - self.burden(self.mode[task], haste)) / gain
                    if score < least:
                        least, best_task, best_mode = score, task, mode
            self.ticks += 6 * sample
            if least < INFINITE:
                self.change(best_task, best_mode)
                continue
            patience -= 1
            # Budgets pull in different directions, so a way on may lead through a worse state.
            own = self.mode[task]
            if self.price[mode] - self.burden(mode, 0.0) < self.price[own] - self.burden(own, 0.0):
                self.change(task, mode)
