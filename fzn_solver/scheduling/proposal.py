"""The heuristics' one way to the engine: they read the best solution, and propose better ones."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS, NONE, Bound
    from fzn_solver.native import Keyed, f64, i32, i64, keyed, sort, vector
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.records import INFINITE
    from fzn_solver.search.branching import Following
    from fzn_solver.search.incumbent import Incumbent
    from fzn_solver.search.records import SOLVED
    from fzn_solver.search.tree import Tree

CONFLICTS = 50  # for completing a schedule, or repairing it
REPAIRS = 5  # refusals in a row that get a repair; after that, one in so many does
CLASHES = 5  # refused choices of modes in a row, after which modes are held
WIDE_GAP = 0.085  # of the makespan plus the longest path: no proof is near


def mode_in(picture: Picture, incumbent: Incumbent, task: i32) -> i32:
    """The task's mode in a solution, or else the one that it follows furthest."""
    best = picture.first_mode[task]
    most: i64 = -1
    for mode in range(picture.first_mode[task], picture.first_mode[task + 1]):
        held: i64 = 0
        for choice in picture.choices[mode]:
            if incumbent.value_of(choice.view) < choice.value:
                break
            held += 1
        if held == picture.choices[mode].size():
            return mode
        if held > most:
            best, most = mode, held
    return best


class Proposer:
    def __init__(self, tree: Tree, picture: Picture, name: str) -> None:
        self.tree: Tree = tree
        self.engine: Engine = tree.engine
        self.picture: Picture = picture
        self.name: str = name
        # The best solution, as of the last `has_news`.
        self.start: vector[i64]
        self.start.resize(picture.size, 0)
        self.mode: vector[i32]
        self.mode.resize(picture.size, 0)
        self.target: f64 = INFINITE  # the cost to beat
        self.seen: i64 = 0  # the count of solutions
        self.refusals: i64 = 0  # in a row
        self.clashes: i64 = 0  # refusals in a row that the modes alone caused
        self.following: Following = Following(tree.engine)
        self.sorting: vector[Keyed]

    def has_news(self) -> bool:
        """Whether there is a best solution that was not proposed here. If so, it is read."""
        picture, incumbent = self.picture, self.tree.incumbent
        if incumbent.solutions == self.seen:
            return False
        self.seen = incumbent.solutions
        for task in range(picture.size):
            mode = self.mode[task] = mode_in(picture, incumbent, task)
            start = incumbent.value_of(picture.start[task]) - picture.origin
            self.start[task] = max(0, min(start, picture.modes[mode].latest, ENDLESS >> 20))
        self.target = picture.cost(self.start.data(), self.mode.data())
        self.engine.ticks += 4 * picture.modes.size()
        return True

    def holds_modes(self) -> bool:
        """Whether the model ties modes together in ways that the picture does not show."""
        return self.clashes >= CLASHES and self.seen > 0

    def hope(self) -> f64:
        """From 0, where the makespan is at its bound, to 1 where it is far above."""
        picture, incumbent = self.picture, self.tree.incumbent
        if picture.leader == NONE or picture.finish == NONE or incumbent.values.empty():
            return 1.0
        best = incumbent.value_of(picture.finish)
        gap: f64 = best - self.engine.lb[picture.finish]
        length = picture.level(picture.leader, self.start.data(), self.mode.data())
        return max(0.0, min(1.0, gap / WIDE_GAP / max(length + picture.span, 1)))

    def propose(self, start: cython.pointer[i64], mode: cython.pointer[i32], cost: f64) -> bool:
        """Offer a schedule that beats the target. False if the model does not allow it."""
        if self.is_no_better(start, mode):
            self.target = cost
            return True
        self.list_wishes(start, mode)
        if self.impose_wishes() and self.tree.run(self.following, CONFLICTS, self.name) == SOLVED:
            self.has_news()
            self.target = min(self.target, cost)
            self.refusals = 0
            return True
        self.refusals += 1
        if not self.tree.finished() and (self.refusals <= REPAIRS or self.refusals % REPAIRS == 0):
            self.tree.run(self.following, CONFLICTS, self.name)
        return False

    def is_no_better(self, start: cython.pointer[i64], mode: cython.pointer[i32]) -> bool:
        """An objective such as whole days can be the same for a shorter makespan."""
        picture = self.picture
        if picture.leader == NONE or picture.finish == NONE:
            return False
        makespan = picture.floors[picture.leader] + picture.level(picture.leader, start, mode)
        late: bool = makespan > -self.engine.lb[picture.finish ^ 1]
        return late and self.seen > 0

    def list_wishes(self, start: cython.pointer[i64], mode: cython.pointer[i32]) -> None:
        picture, following = self.picture, self.following
        following.choices.clear()
        following.targets.clear()
        self.sorting.clear()
        for task in range(picture.size):
            for choice in picture.choices[mode[task]]:
                following.choices.push_back(choice)
            if not picture.is_absent(mode[task]):
                self.sorting.push_back(keyed(start[task], task))
        sort(self.sorting.begin(), self.sorting.end())
        for entry in self.sorting:
            view = picture.start[entry.second]
            following.targets.push_back(Bound(picture.origin + entry.first, view))
        for view in picture.milestones:
            if view != NONE:
                following.targets.push_back(Bound(-ENDLESS, view))
        self.engine.ticks += 10 * picture.size
        self.tree.remaining.guided = False

    def impose_wishes(self) -> bool:
        """Fix all modes and starts at once, in a scope. If that fails, the scope is closed."""
        engine = self.engine
        engine.open_scope()
        possible: bool = True
        for choice in self.following.choices:
            possible = possible and engine.impose(choice.view, choice.value)
        possible = possible and engine.clauses.propagate()
        if self.clashes < CLASHES:
            self.clashes = 0 if possible else self.clashes + 1
        for k in range(self.sorting.size()):
            view, time = self.following.targets[k].view, self.following.targets[k].value
            possible = possible and engine.impose(view, time) and engine.impose(view ^ 1, -time)
        if not possible:
            self.tree.return_to_root(self.name)
        return possible
