"""Pins down a schedule that could slide, as when the objective is last end less first start.

Some variables are chosen as *times*, `first` among them but not the objective. Move them all
earlier by the same amount. That keeps a linear constraint in which their weights cancel, an upper
bound on a sum in which the weights add up to more, and a resource, maximum, minimum or element that
compares times alone. Derived variables are worked out afresh (derived.py).

Only lower bounds remain. If the precedences show that x ≥ first + lead, then x keeps its bound so
long as first ≥ bound - lead. Let L be the greatest such value. Any solution with first > L slides
to one with first = L and the same objective, so first ≤ L loses nothing.
"""

from __future__ import annotations

from collections import deque
from math import inf

from fzn_solver.parser.values import Var
from fzn_solver.scheduling.dominance.derived import Derived
from fzn_solver.scheduling.dominance.facts import MAXIMA, MINIMA, Call, Facts
from fzn_solver.scheduling.dominance.screening import STARTS

MOST_RAISES = 8  # of one lead: any path gives a true one, and a positive cycle must not hang


def latest_first(facts: Facts, first: int, objective: int) -> int | None:
    """An upper bound on `first` that keeps the optimum, if there is a useful one."""
    derived = Derived(facts, objective, 0)
    times = choose_times(facts, derived, first, objective)
    calls = [call for call in derived.remaining() if not times.isdisjoint(call.variables)]
    if first in derived.defines.values() or not all(slides(call, times) for call in calls):
        return None
    leads = find_leads(facts, calls, times, first)
    latest = facts.low[first]
    for x in times:
        domain = facts.domains[x]
        if domain and (len(domain) > 1 or x not in leads or facts.low[x] == -inf):
            return None
        if domain:
            latest = max(latest, facts.low[x] - leads[x])
    return int(latest) if facts.low[first] > -inf and latest < facts.high[first] < inf else None


def choose_times(facts: Facts, derived: Derived, first: int, objective: int) -> set[int]:
    """A guess, which `slides` then tests."""
    starts = [start for call in facts.calls if call.stem in STARTS for start in call.peers]
    times = {first, *[start.index for start in starts if isinstance(start, Var)]} - {objective}
    pending = deque(sorted(times))
    seen = set(derived.defines)
    while pending:
        for index in facts.uses[pending.popleft()]:
            if index in seen:
                continue
            seen.add(index)
            call = facts.calls[index]
            found = [peer.index for peer in call.peers if isinstance(peer, Var)]
            if call.linear:
                weights = call.linear.weights
                excess = sum(w for x, w in weights.items() if x in times)
                fit = [x for x, w in weights.items() if w == -excess and x not in times]
                fit = [x for x in fit if x != objective]
                found = sorted(fit, key=lambda x: facts.low[x] - facts.high[x])[:1]  # the widest
            for x in found:
                if x not in times and x != objective:
                    times.add(x)
                    pending.append(x)
    return times


def slides(call: Call, times: set[int]) -> bool:
    if call.linear:
        excess = sum(w for x, w in call.linear.weights.items() if x in times)
        return excess == 0 or (
            excess > 0 and call.linear.relation == "le" and call.linear.form != "reif"
        )
    return times.isdisjoint(call.others) and all(
        isinstance(peer, Var) and peer.index in times for peer in call.peers
    )


def find_leads(facts: Facts, calls: list[Call], times: set[int], first: int) -> dict[int, int]:
    """For the times that precedences reach from `first`, how much later they must be."""
    later: dict[int, list[tuple[int, int]]] = {x: [] for x in times}
    for call in calls:
        linear = call.linear
        if call.stem in MAXIMA + MINIMA:
            result = call.peers[0].index
            for option in call.peers[1:]:
                x, y = (option.index, result) if call.stem in MAXIMA else (result, option.index)
                later[x].append((y, 0))
        elif linear and not linear.form and linear.relation != "ne":
            for sign in (1, -1) if linear.relation == "eq" else (1,):
                pair = sorted((sign * w, x) for x, w in linear.weights.items() if x in times)
                rest = {x: sign * w for x, w in linear.weights.items() if x not in times}
                lag = facts.least(rest) - sign * linear.constant
                if [w for w, _ in pair] == [-1, 1] and lag > -inf:
                    (_, head), (_, tail) = pair
                    later[tail].append((head, lag))
    leads, raises = {first: 0}, dict.fromkeys(times, 0)
    pending = deque([first])
    while pending:
        x = pending.popleft()
        for y, lag in later[x]:
            if leads[x] + lag > leads.get(y, -inf):
                leads[y] = leads[x] + lag
                raises[y] += 1
                if raises[y] <= MOST_RAISES:
                    pending.append(y)
    return leads
