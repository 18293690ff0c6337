"""The variable and value choices of `int_search`, `bool_search` and `priority_search`."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.analysis import Analysis
    from fzn_solver.engine.records import NONE, Bound
    from fzn_solver.native import f64, i32, i64, i128, magnitude, u8, vector, wide
    from fzn_solver.search.branching import Brancher, Cursor, Sequence
    from fzn_solver.search.chance import Chance
    from fzn_solver.search.records import (
        AFC_MAX,
        AFC_MIN,
        AFC_SIZE_MIN,
        ANTI_FIRST_FAIL,
        DOM_W_DEG,
        FIRST_FAIL,
        IMPACT,
        IN_MAX,
        IN_MEDIAN,
        IN_MIDDLE,
        IN_MIN,
        INPUT_ORDER,
        INTERVAL,
        LARGEST,
        LARGEST_SMALLEST,
        MAX_REGRET,
        MOST_CONSTRAINED,
        OCCURRENCE,
        OUT_MAX,
        OUT_MEDIAN,
        OUT_MIN,
        REVERSE_SPLIT,
        SMALLEST,
        SMALLEST_LARGEST,
        SPLIT,
        SPLIT_RANDOM,
    )

ADAPTING = cython.declare(f64, 0.25)  # the weight of the last decision in an impact
PRECISION = cython.declare(f64, 1000.0)  # of an impact, as an integer cost

VARIABLE_CHOICES = [
    "input_order",
    "first_fail",
    "anti_first_fail",
    "smallest",
    "largest",
    "occurrence",
    "most_constrained",
    "max_regret",
    "dom_w_deg",
    "impact",
    "smallest_largest",
    "largest_smallest",
    "random_order",
    "afc_min",
    "afc_max",
    "afc_size_min",
]
VALUE_CHOICES = [
    "indomain_min",
    "indomain_max",
    "indomain_middle",
    "indomain_median",
    "indomain_random",
    "indomain_split",
    "indomain_reverse_split",
    "indomain_split_random",
    "indomain_interval",
    "outdomain_min",
    "outdomain_max",
    "outdomain_median",
    "outdomain_random",
]


class Selection(Brancher):
    """Picks the view of least cost, the first on a tie."""

    def __init__(
        self, analysis: Analysis, chance: Chance, views: list[int], degrees: list[int], choice: str
    ) -> None:
        Brancher.__init__(self, analysis.engine)
        self.analysis: Analysis = analysis
        self.chance: Chance = chance
        self.variable_choice: i32 = VARIABLE_CHOICES.index(choice)
        self.views: vector[i32]
        self.degrees: vector[i64]  # how many constraints each occurs in
        for k in range(len(views)):
            self.views.push_back(views[k])
            self.degrees.push_back(degrees[k])
        self.done: vector[u8]  # not to be selected
        self.done.resize(len(views), False)
        self.cursor: Cursor = Cursor(self.engine)
        self.impacts: vector[f64]  # a running mean of the bounds that a decision on it moved
        self.impacts.resize(len(views), 0.0)
        # The last selection, and the engine's trail and backtracks at that time.
        self.tried: i32 = NONE
        self.tried_at: i32 = 0
        self.tried_backtracks: i64 = 0

    def cost(self, k: i32) -> i128:
        view, choice = self.views[k], self.variable_choice
        if choice == SMALLEST:
            return self.engine.lb[view]
        if choice == LARGEST:
            return self.engine.lb[view ^ 1]
        if choice == SMALLEST_LARGEST:
            return -self.engine.lb[view ^ 1]
        if choice == LARGEST_SMALLEST:
            return -self.engine.lb[view]
        if choice == FIRST_FAIL:
            return self.engine.domains.size(view)
        if choice == ANTI_FIRST_FAIL:
            return -self.engine.domains.size(view)
        if choice == OCCURRENCE:
            return -self.degrees[k]
        if choice == MOST_CONSTRAINED:
            return (wide(self.engine.domains.size(view)) << 32) - self.degrees[k]
        if choice == DOM_W_DEG or choice >= AFC_MIN:
            weight = max(self.degrees[k], 1)
            if view >> 1 < self.analysis.failures.size():
                weight += self.analysis.failures[view >> 1]
            if choice == AFC_MIN or choice == AFC_MAX:
                return weight if choice == AFC_MIN else -weight
            ratio: i128 = (wide(self.engine.domains.size(view)) << 32) // weight
            return -ratio if choice == AFC_SIZE_MIN else ratio
        if choice == MAX_REGRET:
            self.engine.domains.split(view)
            pieces = self.engine.domains.pieces.data()
            if self.engine.domains.pieces.size() == 1 or pieces[0].low < pieces[0].high:
                return -1
            regret: i64 = pieces[1].low - pieces[0].low
            return -regret
        if choice == IMPACT:
            return cython.cast(i64, -PRECISION * self.impacts[k])
        return self.chance.draw()  # RANDOM_ORDER

    def measure_impact(self) -> None:
        failed: bool = self.engine.backtracks != self.tried_backtracks
        moved = self.engine.lb.size() if failed else self.engine.trail.size() - self.tried_at
        self.impacts[self.tried] += ADAPTING * (moved - self.impacts[self.tried])

    def select(self, fixed_too: bool) -> i32:
        """A place in `views`, or NONE."""
        if self.variable_choice == IMPACT and self.tried != NONE:
            self.measure_impact()
        lb, views = self.engine.lb.data(), self.views.data()
        best: i32 = NONE
        least: i128 = 0
        for k in range(0 if fixed_too else self.cursor.get(), self.views.size()):
            if self.done[k] or (lb[views[k]] == -lb[views[k] ^ 1] and not fixed_too):
                continue
            if best == NONE:
                self.cursor.set(k)
                if self.variable_choice == INPUT_ORDER:
                    return k
            self.engine.ticks += 3
            cost = self.cost(k)
            if best == NONE or cost < least:
                best, least = k, cost
        self.tried, self.tried_at = best, self.engine.trail.size()
        self.tried_backtracks = self.engine.backtracks
        return best


class Labelling(Selection):
    """`int_search` and `bool_search`."""

    def __init__(
        self,
        analysis: Analysis,
        chance: Chance,
        views: list[int],
        degrees: list[int],
        variable_choice: str,
        value_choice: str,
    ) -> None:
        Selection.__init__(self, analysis, chance, views, degrees, variable_choice)
        self.value_choice: i32 = VALUE_CHOICES.index(value_choice)
        # The view whose range is being halved, on the way to its end value, until a backtrack.
        self.halved: i32 = NONE
        self.halved_backtracks: i64 = NONE

    def decide(self) -> bool:
        engine, view, choice = self.engine, self.halved, self.value_choice
        if self.halved_backtracks != engine.backtracks or engine.lb[view] == -engine.lb[view ^ 1]:
            k = self.select(False)
            if k == NONE:
                return False
            view = self.views[k]
        if choice == IN_MIN or choice == IN_MAX:
            if not self.decide_least(view ^ (choice == IN_MAX)):
                self.halved, self.halved_backtracks = view, engine.backtracks
        elif SPLIT <= choice <= INTERVAL:
            self.decide_part(view)
        else:
            self.decide_value(view)
        return True

    def decide_part(self, view: i32) -> None:
        """Keep the lower or the upper part of a domain."""
        engine, choice = self.engine, self.value_choice
        middle = (engine.lb[view] - engine.lb[view ^ 1]) >> 1
        if choice == INTERVAL:
            engine.domains.split(view)
            if engine.domains.pieces.size() > 1:
                middle = engine.domains.pieces[0].high
        if choice == REVERSE_SPLIT or (choice == SPLIT_RANDOM and self.chance.below(2) == 0):
            engine.decide(view, middle + 1)
        else:
            engine.decide(view ^ 1, -middle)

    def decide_value(self, view: i32) -> None:
        """Take one value, or for `outdomain_*`, rule it out."""
        engine, choice = self.engine, self.value_choice
        low, high = engine.lb[view], -engine.lb[view ^ 1]
        value = low
        if choice == OUT_MAX:
            value = high
        elif choice != OUT_MIN:
            value = self.inner_value(view)
        if value == low:
            equal, unequal = Bound(-low, view ^ 1), Bound(low + 1, view)
        elif value == high:
            equal, unequal = Bound(high, view), Bound(1 - high, view ^ 1)
        else:
            literal = engine.domains.equals(view, value)
            equal, unequal = engine.meaning[literal], engine.meaning[literal ^ 1]
        decision = unequal if choice >= OUT_MIN else equal
        engine.decide(decision.view, decision.value)

    def inner_value(self, view: i32) -> i64:
        """The middle, median or a random value, counting only values that are left."""
        domains = self.engine.domains
        domains.split(view)
        if self.value_choice == IN_MIDDLE:
            doubled = self.engine.lb[view] - self.engine.lb[view ^ 1]
            best = self.engine.lb[view]
            for piece in domains.pieces:
                nearest = max(piece.low, min(doubled >> 1, piece.high))
                if magnitude(2 * nearest - doubled) < magnitude(2 * best - doubled):
                    best = nearest
            return best
        size = domains.size(view)
        median: bool = self.value_choice == IN_MEDIAN or self.value_choice == OUT_MEDIAN
        rank = (size - 1) >> 1 if median else self.chance.below(size)
        k: i32 = 0
        while rank > domains.pieces[k].high - domains.pieces[k].low:
            rank -= domains.pieces[k].high - domains.pieces[k].low + 1
            k += 1
        return domains.pieces[k].low + rank


class Priority(Selection):
    """`priority_search`: the views choose a brancher, which then runs to its end."""

    def __init__(
        self,
        analysis: Analysis,
        chance: Chance,
        views: list[int],
        degrees: list[int],
        choice: str,
        branchers: list[Brancher],
    ) -> None:
        Selection.__init__(self, analysis, chance, views, degrees, choice)
        self.parts: Sequence = Sequence(self.engine, branchers)
        self.started: vector[i32]  # the parts chosen so far; all but the last have run out
        self.count: Cursor = Cursor(self.engine)  # how many of them backtracking has left

    def decide(self) -> bool:
        count = self.count.get()
        while self.started.size() > count:
            self.done[self.started.back()] = False
            self.started.pop_back()
        while True:
            if not self.started.empty():
                part = self.parts.handles[self.started.back()]
                self.count.set(self.started.size())
                if cython.cast(Brancher, part).decide():
                    return True
            k = self.select(True)
            if k == NONE:
                return False
            self.done[k] = True
            self.started.push_back(k)
