"""Shrinks a set of literals that cannot hold together, until none of them can be spared.

Each is left out in turn. If the others have a solution, it is needed. If not, their core replaces
the set (Marques-Silva and Lynce, 2011). A question that proves hard waits for the next round, when
the set is smaller and the engine has learnt more.
"""

from __future__ import annotations

from enum import Enum, auto
from math import inf

from fzn_solver.explaining.oracle import Oracle

FIRST_CONFLICTS = 100  # for each question of the first round
GROWTH = 4  # from round to round
HARD_CONFLICTS = 1600  # by this round, few are doubtful, and each proof is dear
FEW_CONFLICTS = 25_000  # for one proof that spares several


class NoCore(Enum):
    """Why a question about some literals has not been answered with a core of them."""

    SOLVED = auto()
    UNDECIDED = auto()


Answer = list[int] | NoCore


class Shrinker:
    """Literals are left out in the order given, and assumed in the opposite order."""

    def __init__(self, oracle: Oracle, literals: list[int]) -> None:
        self.oracle = oracle
        self.needed: list[int] = []
        self.doubtful = list(literals)

    def members(self) -> list[int]:
        return self.needed + self.doubtful

    def ask(self, literals: list[int], conflicts: int) -> Answer:
        """Whether these can hold beside the needed ones, which the oracle has settled."""
        can_hold = self.oracle.ask(literals[::-1], conflicts)
        if can_hold is None:
            return NoCore.UNDECIDED
        return NoCore.SOLVED if can_hold else self.oracle.core

    def on_change(self) -> None:
        """Called whenever more is known."""

    def keep_only(self, core: list[int]) -> None:
        kept = set(core)
        for literal in self.doubtful:
            if literal not in kept:
                self.discard(literal)
        self.doubtful = [literal for literal in self.doubtful if literal in kept]
        self.on_change()

    def discard(self, literal: int) -> None:
        """Called for each literal that leaves the set."""

    def try_without(self, group: set[int], conflicts: int) -> None:
        """A solution shows that some of the group is needed, which settles a group of one."""
        others = [literal for literal in self.doubtful if literal not in group]
        if len(others) == len(self.doubtful):
            return
        answer = self.ask(others, conflicts)
        if isinstance(answer, list):
            self.keep_only(answer)
        elif answer is NoCore.SOLVED and len(others) == len(self.doubtful) - 1:
            (literal,) = group.intersection(self.doubtful)
            self.doubtful = others
            self.needed.append(literal)
            self.oracle.settle(literal)
            self.on_change()

    def try_few(self, conflicts: int) -> None:
        """Add doubtful literals to the needed ones while there is a solution, which comes cheap."""
        for count in range(len(self.doubtful) - 1):
            answer = self.ask(self.doubtful[:count], conflicts)
            if isinstance(answer, list):
                self.keep_only(answer)
            if answer is not NoCore.SOLVED:
                return

    def may_go_on(self, until: float) -> bool:
        return self.oracle.engine.ticks <= until and not self.oracle.is_stopped()

    def run(self, until: float = inf) -> None:
        """Until the set is minimal, the run is stopped, or the engine has done so many ticks."""
        conflicts = FIRST_CONFLICTS
        while self.doubtful:
            for literal in self.doubtful:
                if not self.may_go_on(until):
                    return
                self.try_without({literal}, conflicts)
            conflicts *= GROWTH
            if conflicts == HARD_CONFLICTS and until == inf:
                self.try_few(FEW_CONFLICTS)

    def run_within(self, ticks: int) -> bool:
        """For a set that this engine has yet to refute. False if it has a solution after all."""
        until = self.oracle.engine.ticks + ticks
        answer: Answer = NoCore.UNDECIDED
        while answer is NoCore.UNDECIDED and self.may_go_on(until):
            answer = self.ask(self.doubtful, FIRST_CONFLICTS)
        if isinstance(answer, list):
            self.keep_only(answer)
            self.run(until)
        return answer is not NoCore.SOLVED
