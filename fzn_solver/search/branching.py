"""What a brancher is, and the simplest ones."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS, NONE, Bound
    from fzn_solver.native import Handle, i32, i64, vector
    from fzn_solver.search.records import WIDE, Attempt, Bookmark, is_sliver

# After so many tiny steps of a wide view's bound, its range is halved instead.
MOST_SLIVERS = cython.declare(i32, 3)


class Cursor:
    """An index that backtracking restores, so a dive need not rescan what it has fixed."""

    def __init__(self, engine: Engine) -> None:
        self.engine: Engine = engine
        self.bookmarks: vector[Bookmark]
        self.bookmarks.push_back(Bookmark(0, 0, 0))

    def get(self) -> i32:
        while True:
            top = self.bookmarks.back()
            if top.level == 0 or (
                top.level <= self.engine.level
                and self.engine.marks[top.level - 1].serial == top.serial
            ):
                return top.index
            self.bookmarks.pop_back()

    def set(self, index: i32) -> None:
        level = self.engine.level
        if index == self.get():
            return
        if self.bookmarks.back().level == level:
            self.bookmarks.pop_back()
        serial = self.engine.marks[level - 1].serial if level else 0
        self.bookmarks.push_back(Bookmark(serial, level, index))


class Brancher:
    def __init__(self, engine: Engine) -> None:
        self.engine: Engine = engine
        self.attempts: vector[Attempt]  # by view, for the wide ones

    def decide(self) -> bool:
        """Make one decision. False if this brancher has none left to make."""
        return False

    def decide_towards(self, view: i32, target: i64) -> None:
        """Move a bound of an unfixed view to the value nearest to `target`."""
        engine = self.engine
        if target <= engine.lb[view]:
            self.decide_least(view)
        elif target >= -engine.lb[view ^ 1]:
            self.decide_least(view ^ 1)
        else:
            engine.decide(view, target)

    def decide_least(self, view: i32) -> bool:
        """Fix a view at its lower bound. If that has been walking, halve its range: False."""
        engine = self.engine
        low, high = engine.lb[view], -engine.lb[view ^ 1]
        if high - low > WIDE:
            if self.attempts.size() <= view:
                self.attempts.resize(view + 1, Attempt(ENDLESS, 0))
            attempt = self.attempts.data() + view
            if low > attempt.value and is_sliver(low - attempt.value, high - low):
                attempt.slivers = min(attempt.slivers + 1, 2 * MOST_SLIVERS)
            elif low < attempt.value:
                attempt.slivers = max(attempt.slivers - 1, 0)
            attempt.value = low
            if attempt.slivers >= MOST_SLIVERS:
                engine.decide(view ^ 1, -((low + high) >> 1))
                return False
        engine.decide(view ^ 1, -low)
        return True


class Sequence(Brancher):
    """`seq_search`: each brancher in turn."""

    def __init__(self, engine: Engine, branchers: list[Brancher]) -> None:
        Brancher.__init__(self, engine)
        self.branchers: list[Brancher] = branchers
        self.handles: vector[Handle]
        for brancher in branchers:
            self.handles.push_back(cython.cast(Handle, brancher))
        self.cursor: Cursor = Cursor(engine)

    def decide(self) -> bool:
        for k in range(self.cursor.get(), self.handles.size()):
            self.cursor.set(k)
            if cython.cast(Brancher, self.handles[k]).decide():
                return True
        return False


class Hint(Brancher):
    """`warm_start`: give views the suggested values, as far as they are still possible."""

    def __init__(self, engine: Engine, views: list[int], values: list[int]) -> None:
        Brancher.__init__(self, engine)
        self.views: vector[i32]
        self.values: vector[i64]
        self.cursor: Cursor = Cursor(engine)
        for k in range(min(len(views), len(values))):
            self.views.push_back(views[k])
            self.values.push_back(values[k])

    def decide(self) -> bool:
        lb = self.engine.lb.data()
        for k in range(self.cursor.get(), self.views.size()):
            view, value = self.views[k], self.values[k]
            low, high = lb[view], -lb[view ^ 1]
            if low == high or not low <= value <= high or self.engine.domains.in_gap(view, value):
                continue
            equal = self.engine.domains.find_equals(view, value)
            if equal == NONE or self.engine.truth[equal] >= 0:
                self.cursor.set(k)
                self.decide_towards(view, value)
                return True
        self.cursor.set(self.views.size())
        return False


class Following(Brancher):
    """Takes the choices, then moves each view to its target, as far as they are still possible."""

    def __init__(self, engine: Engine) -> None:
        Brancher.__init__(self, engine)
        self.choices: vector[Bound]
        self.targets: vector[Bound]
        self.cursor: Cursor = Cursor(engine)

    def decide(self) -> bool:
        lb, count = self.engine.lb.data(), self.choices.size()
        for k in range(self.cursor.get(), count + self.targets.size()):
            wish = self.choices[k] if k < count else self.targets[k - count]
            low, high = lb[wish.view], -lb[wish.view ^ 1]
            if low < high and (k >= count or low < wish.value <= high):
                if self.engine.level > 0:  # the root outlives these lists
                    self.cursor.set(k)
                self.decide_towards(wish.view, wish.value)
                return True
        return False
