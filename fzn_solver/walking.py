"""Neighbourhood search that may also move sideways, or to slightly worse solutions.

The solver's own engine cannot: it has learnt that only better solutions count. So the walk loads
the model again, into an engine with no bound on the objective. It improves its current solution
while it can. When it stalls, it *kicks*: one free variable must change, and the objective may rise
to a little above the best. What beats the best solution goes back to the solver, which checks it as
its own.
"""

from __future__ import annotations

import cython

from fzn_solver.linear.objective import objective_sum
from fzn_solver.loading.loader import load
from fzn_solver.loading.structure import constraint_graph

if not cython.compiled:
    from fzn_solver.engine.records import ENDLESS, ZERO, Bound
    from fzn_solver.loading.terms import Terms
    from fzn_solver.native import f64, i32, i64
    from fzn_solver.parser.records import MAXIMIZE
    from fzn_solver.search.branching import Brancher, Following
    from fzn_solver.search.diving import dive
    from fzn_solver.search.freeing import Freeing
    from fzn_solver.search.incumbent import Incumbent
    from fzn_solver.search.portfolio import Strategy
    from fzn_solver.search.records import EXHAUSTED, SOLVED
    from fzn_solver.search.tree import Tree

WAIT_PER_TERM = 200  # ticks, for each term of the model: loading must be a small part of the run
LOADING_TICKS = 50  # likewise
LEAST_WAIT = 20_000_000
TURN_TICKS = 1_000_000
CONFLICTS = 30  # for a neighbourhood
COPY_CONFLICTS = 200  # for taking over a solution
STALL = 3  # neighbourhoods without a gain, before a kick
MOST_MISSES = 6  # kicks in a row that find nothing, before they may rise further
MOST_ABOVE = 200  # kicks above the best solution, before it goes back there
KICK_FREEDOM = 0.5  # of that of a neighbourhood
# The factors by which that freedom adapts.
SHRINKING = 1.1
GROWTH = 1.04
YIELDING = 0.9  # the part of its share that goes while plain neighbourhoods gain
LEAST_WEIGHT = 0.5  # of its share


class Walk(Strategy):
    def __init__(self, plain: Freeing, share: float, terms: Terms) -> None:
        Strategy.__init__(self, plain.tree, "walk", share)
        self.plain: Freeing = plain
        self.terms: Terms = terms
        self.due: i64 = LEAST_WAIT + WAIT_PER_TERM * terms.model.nodes.size()
        self.following: Following = Following(plain.engine)
        # In its own engine, from the first turn on.
        self.has_begun: bool = False
        self.own_terms: Terms
        self.own: Freeing
        self.own_following: Following
        self.value: i64 = ENDLESS  # of the current solution
        self.best: i64 = ENDLESS  # of the solver's, when it was last taken over
        self.allowance: i64 = 0  # by how much a kick may exceed the best
        self.stalled: i64 = 0  # neighbourhoods in a row without a gain
        self.misses: i64 = 0  # kicks in a row that found nothing
        self.above: i64 = 0  # kicks in a row that ended above the best
        self.moves: i64 = 0

    def ready(self) -> bool:
        return self.engine.ticks >= self.due and not self.tree.incumbent.values.empty()

    def weight(self) -> f64:
        """It leaves the time to plain neighbourhoods while they still gain."""
        return self.share * max(LEAST_WEIGHT, self.luck()) * (1.0 - YIELDING * self.plain.luck())

    def begin(self) -> None:
        """Load the model again, and find the solver's decision variables in the new engine."""
        self.has_begun, model = True, self.terms.model
        terms = self.own_terms = load(model, {"rules": "timetable"})
        objective = terms.as_view(model.decode(model.objective)) ^ (model.goal == MAXIMIZE)
        seed = self.tree.chance.below(1 << 30)
        tree = Tree(Incumbent(terms.builder.engine, objective, 0), [], seed)
        tree.remaining.postpone(terms.defined_views())
        tree.remaining.guided = True
        tree.return_to_root(self.name)
        twins = {}
        for index in range(model.variables.size()):
            twins[view_of(self.terms, index) >> 1] = view_of(terms, index) & ~1
        views = [twins[view >> 1] for view in self.plain.views if view >> 1 in twins]
        self.own = Freeing(tree, 1.0, views, constraint_graph(terms))
        self.own.aim_at(objective_sum(terms).weights)
        self.own_following = Following(tree.engine)
        self.engine.ticks += LOADING_TICKS * model.nodes.size()
        tree.complete |= not views  # with nothing to move, it never starts

    def step(self) -> None:
        if not self.has_begun:
            self.begin()
        engine = self.own.engine
        began = engine.ticks
        if self.tree.incumbent.best < min(self.best, self.value) or self.above > MOST_ABOVE:
            self.take_over()
        while (
            self.value < ENDLESS
            and engine.ticks < began + TURN_TICKS
            and not self.own.tree.finished()
        ):
            if self.stalled < STALL:
                self.improve()
            else:
                self.kick()
            if self.value < self.tree.incumbent.best:
                self.hand_back()
                break
        if self.value == ENDLESS:  # it could not take a solution over
            self.due = 2 * self.engine.ticks
        self.engine.ticks += engine.ticks - began

    def hand_back(self) -> None:
        """Lead the solver's own search to the current solution."""
        copy(self.own_terms, self.own.incumbent, self.terms, self.following)
        dive(self, self.following, Bound(0, ZERO), COPY_CONFLICTS)
        self.best, self.allowance = self.tree.incumbent.best, 0

    def take_over(self) -> None:
        """Go on from the solver's best solution."""
        self.best, self.allowance, self.above = self.tree.incumbent.best, self.allowance >> 1, 0
        copy(self.terms, self.tree.incumbent, self.own_terms, self.own_following)
        if not self.own.tree.finished():
            self.own.engine.open_scope()
            self.search(self.own_following, COPY_CONFLICTS)
        self.best = self.best if self.value < ENDLESS else ENDLESS

    def search(self, brancher: Brancher, conflicts: i64) -> i32:
        """In the open scope, which it closes. A solution becomes the current one."""
        tree = self.own.tree
        outcome = tree.explore(brancher, tree.failures + conflicts)
        if outcome == SOLVED:
            tree.incumbent.record(self.name)
            self.value, tree.incumbent.best = tree.incumbent.best, ENDLESS
            self.moves += 1
        # A scope takes its clauses with it, but leaves their atoms.
        if tree.return_to_root(self.name) and tree.atoms_in_use() > tree.atom_limit:
            tree.tidy()
        return outcome

    def open(self, kind: i32, freedom: f64, most: i64) -> bool:
        """Open a neighbourhood with an objective of at most `most`. False if plainly empty."""
        own = self.own
        own.engine.open_scope()
        return own.engine.impose(own.incumbent.objective ^ 1, -most) and own.confine(kind, freedom)

    def improve(self) -> None:
        own = self.own
        kind: i32 = own.chance.below(own.freedom.size())
        outcome: i32 = EXHAUSTED
        before = self.value
        if self.open(kind, own.freedom[kind], before - self.stride):
            outcome = self.search(own.brancher, CONFLICTS)
        else:
            own.tree.return_to_root(self.name)
        self.stalled = 0 if outcome == SOLVED else self.stalled + (self.stride == 1)
        self.adjust_stride(before, self.value)
        self.stride = max(1, self.stride)
        own.adapt(kind, outcome, SHRINKING, GROWTH)

    def kick(self) -> None:
        own, best = self.own, self.tree.incumbent.best
        kind: i32 = own.chance.below(own.freedom.size())
        outcome: i32 = EXHAUSTED
        if (
            self.open(kind, KICK_FREEDOM * own.freedom[kind], best + self.allowance)
            and self.force_change()
        ):
            outcome = self.search(own.brancher, CONFLICTS)
        else:
            own.tree.return_to_root(self.name)
        self.above = self.above + 1 if self.value > best else 0
        if outcome == SOLVED:
            self.stalled = self.misses = 0
            # By an eighth, rounded at random.
            self.allowance -= (self.allowance + own.chance.below(8)) >> 3
            return
        self.misses += 1
        if self.misses >= MOST_MISSES:
            self.stalled = self.misses = 0
            gap = best - self.engine.lb[self.tree.incumbent.objective]
            self.allowance = min(2 * self.allowance + 1, gap)

    def force_change(self) -> bool:
        """Move a free variable off its value, to a side by chance. False if none can move."""
        own, engine = self.own, self.own.engine
        if not own.tree.propagate():
            return False
        count = own.views.size()
        first, side = own.chance.below(count), own.chance.below(2)
        for k in range(2 * count):
            view: i32 = own.views[(first + (k >> 1)) % count] ^ side ^ (k & 1)
            value = own.incumbent.value_of(view)
            if value < -engine.lb[view ^ 1]:
                return engine.impose(view, value + 1)
        return False


def view_of(terms: Terms, index: i64) -> i32:
    """The engine's view behind a variable of the model."""
    term = terms.term[index]
    return terms.builder.engine.meaning[term].view if terms.model.variables[index].is_bool else term


def copy(source: Terms, solution: Incumbent, target: Terms, following: Following) -> None:
    """Make a solution of one engine the wishes of a brancher on the other."""
    following.choices.clear()
    following.targets.clear()
    for index in range(source.model.variables.size()):
        term = target.term[index]
        value = solution.value_of(view_of(source, index))
        if source.model.variables[index].is_bool:
            holds: bool = value >= source.builder.engine.meaning[source.term[index]].value
            following.choices.push_back(target.builder.engine.meaning[term if holds else term ^ 1])
        else:
            following.targets.push_back(
                Bound(value + source.offset[index] - target.offset[index], term)
            )
    target.builder.engine.ticks += 4 * source.model.variables.size()
