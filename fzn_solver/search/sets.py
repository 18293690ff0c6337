"""`set_search`, on sets that are rows of Booleans: choose a set, then an undecided element."""

from __future__ import annotations

import cython

from fzn_solver.search.labelling import VALUE_CHOICES

if not cython.compiled:
    from fzn_solver.engine.analysis import Analysis
    from fzn_solver.engine.records import NONE, ZERO
    from fzn_solver.native import i32, i64, i128, vector, wide
    from fzn_solver.search.chance import Chance
    from fzn_solver.search.labelling import Selection
    from fzn_solver.search.records import (
        ANTI_FIRST_FAIL,
        DOM_W_DEG,
        FIRST_FAIL,
        IN_MAX,
        IN_MEDIAN,
        IN_MIDDLE,
        IN_RANDOM,
        INPUT_ORDER,
        LARGEST,
        LARGEST_SMALLEST,
        MAX_REGRET,
        MOST_CONSTRAINED,
        OUT_MAX,
        OUT_MEDIAN,
        OUT_MIN,
        OUT_RANDOM,
        REVERSE_SPLIT,
        SMALLEST,
        SMALLEST_LARGEST,
        SPLIT_RANDOM,
    )


class SetLabelling(Selection):
    """A set's undecided elements play the part of an integer's domain.

    Each set is a list of (element, 0..1 view), ascending. It stands in the selection as the view of
    its first undecided element.
    """

    def __init__(
        self,
        analysis: Analysis,
        chance: Chance,
        sets: list[list[tuple[int, int]]],
        degrees: list[int],
        variable_choice: str,
        value_choice: str,
    ) -> None:
        Selection.__init__(self, analysis, chance, [ZERO] * len(sets), degrees, variable_choice)
        self.value_choice: i32 = VALUE_CHOICES.index(value_choice)
        self.elements: vector[i64]
        self.members: vector[i32]
        self.starts: vector[i32]  # of each set, in those two
        self.undecided: vector[i32]  # the result of `find_undecided`
        self.starts.push_back(0)
        for row in sets:
            for element, view in row:
                self.elements.push_back(element)
                self.members.push_back(view)
            self.starts.push_back(self.members.size())

    def find_undecided(self, k: i32) -> None:
        lb = self.engine.lb.data()
        self.undecided.clear()
        for at in range(self.starts[k], self.starts[k + 1]):
            if lb[self.members[at]] != -lb[self.members[at] ^ 1]:
                self.undecided.push_back(at)
        self.engine.ticks += self.starts[k + 1] - self.starts[k]

    def cost(self, k: i32) -> i128:
        self.find_undecided(k)
        choice, size = self.variable_choice, wide(self.undecided.size())
        least = wide(self.elements[self.undecided[0]])
        greatest = wide(self.elements[self.undecided.back()])
        if choice == SMALLEST or choice == LARGEST_SMALLEST:
            return least if choice == SMALLEST else -least
        if choice == LARGEST or choice == SMALLEST_LARGEST:
            return -greatest if choice == LARGEST else greatest
        if choice == FIRST_FAIL or choice == ANTI_FIRST_FAIL:
            return size if choice == FIRST_FAIL else -size
        if choice == MOST_CONSTRAINED:
            return (size << 32) - self.degrees[k]
        if choice == DOM_W_DEG:
            return size * Selection.cost(self, k)
        if choice == MAX_REGRET:
            return least - self.elements[self.undecided[1]] if size > 1 else 0
        return Selection.cost(self, k)

    def decide(self) -> bool:
        for row in range(self.cursor.get(), self.views.size()):
            self.find_undecided(row)
            self.views[row] = ZERO if self.undecided.empty() else self.members[self.undecided[0]]
            if self.variable_choice == INPUT_ORDER and not self.undecided.empty():
                break
        k = self.select(False)
        if k == NONE:
            return False
        self.find_undecided(k)
        choice, size = self.value_choice, self.undecided.size()
        rank: i64 = 0
        if choice == IN_MAX or choice == OUT_MAX or choice == REVERSE_SPLIT:
            rank = size - 1
        elif choice == IN_MEDIAN or choice == OUT_MEDIAN or choice == IN_MIDDLE:
            rank = (size - 1) >> 1
        elif choice == IN_RANDOM or choice == OUT_RANDOM or choice == SPLIT_RANDOM:
            rank = self.chance.below(size)
        self.decide_towards(self.members[self.undecided[rank]], 0 if choice >= OUT_MIN else 1)
        return True
