"""What the searches on the picture share: their turns, their modes, and their way to the engine."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.native import f64, i32, i64, vector
    from fzn_solver.scheduling.assignment import Assignment
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.proposal import Proposer
    from fzn_solver.search.chance import Chance
    from fzn_solver.search.portfolio import Strategy
    from fzn_solver.search.tree import Tree

# Early turns are short: an easy instance needs only a few schedules.
FIRST_TURN = 20_000
LONGEST_TURN = 1_000_000
TURN_DIVISOR = 4  # a turn grows by this part of the ticks so far
OFFER_RATIO = 8  # a search that paces its offers does so many times their work in between
FIRST_SHARE = 2.0  # the least, until there is a solution
LEAST_WEIGHT = 0.02  # of its share
PERSISTENCE = 4.0  # it may also work in vain for so many times the ticks before its last record
TOLERATED = 20.0  # refusals in a row that halve the share


class Exchange:
    """Trades members of a pool with other workers. This one has nobody to trade with."""

    def __init__(self) -> None:
        # The schedule received last.
        self.cost: f64 = 0.0
        self.start: vector[i64]
        self.mode: vector[i32]

    def send(self, cost: f64, start: cython.pointer[i64], mode: cython.pointer[i32]) -> None:
        pass

    def receive(self) -> bool:
        return False


class Heuristic(Strategy):
    def __init__(
        self, tree: Tree, picture: Picture, name: str, share: float, patience: float
    ) -> None:
        Strategy.__init__(self, tree, name, share)
        self.picture: Picture = picture
        self.chance: Chance = tree.chance
        self.proposer: Proposer = Proposer(tree, picture, name)
        self.assignment: Assignment = Assignment(picture, tree.chance)
        self.exchange: Exchange = Exchange()
        self.patience: f64 = patience  # the ticks that it may work in vain, at its full share
        # In a project, unlike a shop, the engine's search is better at the last few percent.
        self.modest: bool = False
        self.guided: bool = picture.timed or picture.priced  # whether it sees the objective at all
        self.next_offer: i64 = 0  # in its own ticks; see `pace_offers`

    def ready(self) -> bool:
        return self.guided or self.tree.incumbent.values.empty()

    def weight(self) -> f64:
        """High while records keep coming and the gap is too wide for a proof to be near."""
        share = max(self.share, FIRST_SHARE if self.tree.incumbent.values.empty() else 0.0)
        hope = self.proposer.hope()
        patience = PERSISTENCE * self.lucky_ticks + self.patience
        if self.modest:
            share, patience = share * hope, patience * hope
        stale: f64 = max(1.0, self.ticks / max(patience * hope, 1.0))
        trust: f64 = TOLERATED / (TOLERATED + self.proposer.refusals)
        return max(LEAST_WEIGHT * self.share, share * trust * trust / (stale * stale))

    def step(self) -> None:
        proposer, assignment = self.proposer, self.assignment
        news = proposer.has_news()
        if proposer.holds_modes() and (news or not assignment.flexible.empty()):
            assignment.hold(proposer.mode.data())
            self.exchange = Exchange()  # the others' schedules have other modes
            self.forget()
            news = True
        if news:
            self.adopt()
        if not self.tree.finished():
            self.work(min(LONGEST_TURN, FIRST_TURN + self.ticks // TURN_DIVISOR))
        self.engine.ticks += assignment.ticks
        assignment.ticks = 0

    def offer(self, start: cython.pointer[i64], cost: f64) -> bool:
        """Propose these starts, with the assignment's modes. False if the model refuses them."""
        return self.proposer.propose(start, self.assignment.mode.data(), cost)

    def pace_offers(self, began: i64) -> None:
        """After an offer that began at these ticks of the engine. Records often come in bursts."""
        self.next_offer = self.ticks + OFFER_RATIO * (self.engine.ticks - began)

    def work(self, budget: i64) -> None:
        """Search for about so many ticks, and add them to the engine's."""

    def adopt(self) -> None:
        """Take in another strategy's solution: `proposer.start` and `proposer.mode`."""

    def forget(self) -> None:
        """Drop all schedules found so far."""
