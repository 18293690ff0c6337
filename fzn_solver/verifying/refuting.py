"""Shows that some parts cannot all hold within the domains, by propagation and case splits."""

from __future__ import annotations

from fzn_solver.verifying.conditions import Case, Row, Span
from fzn_solver.verifying.domains import Domains
from fzn_solver.verifying.parts import Part

ROUNDS = 8  # of propagation, at each node
DEEPEST = 4  # splits, one inside the other
MOST_NODES = 20_000
MOST_SUMS = 5000  # for one row
ALL_SUMS = 300_000  # for one step


class Refuter:
    def __init__(self, domains: Domains, parts: list[Part], named: set[int]) -> None:
        self.domains = domains
        self.parts = parts
        self.named = named
        self.nodes = self.sums = 0

    def refutes(self, case: Case) -> bool:
        """True only if the case and the parts have no solution. The domains stay as they are."""
        return self.domains.is_empty or any(self.visit(case, [], k) for k in range(DEEPEST + 1))

    def visit(self, case: Case, facts: list[Row], depth: int) -> bool:
        self.nodes += 1
        mark, facts = self.domains.mark(), list(facts)
        splits = self.propagate(facts) if self.commit(case, facts) else None
        is_refuted = splits is None or any(
            all(self.nodes < MOST_NODES and self.visit(one, facts, depth - 1) for one in split)
            for split in sorted(splits, key=len) * (depth > 0)
        )
        self.domains.undo(mark)
        return is_refuted

    def is_possible(self, condition: Span | Row, facts: list[Row]) -> bool:
        """False if the domains break it, or its sum with a chain of facts."""
        if not condition.is_possible(self.domains):
            return False
        pending = [(condition, facts)] if isinstance(condition, Row) else []
        most = min(self.sums + MOST_SUMS, ALL_SUMS)
        while pending and self.sums < most:
            row, unused = pending.pop()
            for fact in unused:
                for total in row.sums_with(fact):
                    self.sums += 1
                    if not total.is_possible(self.domains):
                        return False
                    pending.append((total, [other for other in unused if other is not fact]))
        return True

    def commit(self, case: Case, facts: list[Row]) -> bool:
        """Take a case as true. False if it cannot be."""
        for condition in case:
            if isinstance(condition, Row):
                condition = condition.without_fixed(self.domains)
            if not self.is_possible(condition, facts):
                return False
            condition.narrow(self.domains)
            if isinstance(condition, Row) and all(vars(condition) != vars(f) for f in facts):
                facts.append(condition)
            if self.domains.is_empty:
                return False
        return True

    def propagate(self, facts: list[Row]) -> list[list[Case]] | None:
        """The choices that are still open, or None on a contradiction."""
        domains = self.domains
        splits: list[list[Case]] = []
        for _ in range(ROUNDS):
            before, splits = (domains.mark(), len(facts)), []
            for part in self.parts:
                for cases in part.choices(domains, self.named):
                    left = [c for c in cases if all(self.is_possible(k, facts) for k in c)]
                    if not left or (len(left) == 1 and not self.commit(left[0], facts)):
                        return None
                    if len(left) > 1 and not any(all(k.is_sure(domains) for k in c) for c in left):
                        splits.append(left)
            if not self.commit(list(facts), facts):
                return None
            if before == (domains.mark(), len(facts)):
                break
        return splits
