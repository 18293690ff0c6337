"""Two guarded precedences that would close a positive cycle cannot both hold.

A model with setups states each order twice: in `disjunctive`, and in a disjunction of its own. A
clause for each such cycle makes the two literals one, for learning.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.native import Keyed, i64, keyed, sort, u8, vector

MOST_EDGES = 1_000_000
MOST_PARALLEL = 12  # edges between two starts


def link_orderings(builder: Builder) -> None:
    engine, edges = builder.engine, builder.engine.precedences.edges.data()
    if engine.precedences.edges.size() > MOST_EDGES:
        return
    own: vector[u8] = vector[u8]()  # by literal: whether a global constraint made it
    own.resize(engine.truth.size(), False)
    for literal in builder.shared("orderings").values():
        own[literal] = True
    pairs: vector[Keyed] = vector[Keyed]()
    for k in range(engine.precedences.edges.size()):
        if engine.truth[edges[k].guard] == 0 and (edges[k].tail | edges[k].head) & 1 == 0:
            low: i64 = min(edges[k].tail, edges[k].head)
            pairs.push_back(keyed(low << 32 | max(edges[k].tail, edges[k].head), k))
    sort(pairs.begin(), pairs.end())
    engine.ticks += 20 * pairs.size()
    for k in range(pairs.size()):
        one = edges[pairs[k].second]
        for later in range(k + 1, min(k + MOST_PARALLEL, pairs.size())):
            if pairs[later].first != pairs[k].first:
                break
            other = edges[pairs[later].second]
            cyclic: bool = one.tail == other.head and one.offset + other.offset > 0
            if (
                cyclic
                and one.guard != other.guard ^ 1
                and not (own[one.guard] and own[other.guard])
            ):
                builder.add_binary(one.guard ^ 1, other.guard ^ 1)
