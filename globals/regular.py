"""`regular`, as clauses on which unit propagation is domain consistent (Bacchus 2007).

The automaton is unrolled into layers, one for each position in the word. Only states on an
accepting path stay, and those of a layer that accept the same endings merge into one *node*. An
*edge* joins two nodes and carries all the symbols that lead from one to the other.
"""

from __future__ import annotations

import cython

from fzn_solver.engine.builder import Refused
from fzn_solver.globals.table import table

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import TRUE
    from fzn_solver.native import Integer, i32, i64

    Moves = tuple[tuple[int, int], ...]  # of a node: each symbol, and the node that it leads to


def regular(
    builder: Builder,
    word: list[Integer],
    states: Integer,
    symbols: Integer,
    transitions: list[Integer],
    start: Integer,
    accepting: list[tuple[int, int]],
) -> None:
    if states < 1 or symbols < 1 or len(transitions) != states * symbols:
        raise Refused("it needs a transition for each state and symbol")
    if not 1 <= start <= states or min(transitions) < 0 or max(transitions) > states:
        raise Refused("it names a state that does not exist")
    for view in word:
        builder.restrict(view, 1, symbols)
    if builder.engine.infeasible:
        return
    if builder.certificate is not None:
        _post_by_states(builder, word, symbols, transitions, start, accepting)
        return
    layers = unroll([builder.values(view) for view in word], symbols, transitions, start, accepting)
    if not layers[0]:
        builder.add_clause([])
        return
    nodes = [TRUE]
    for position in range(len(word)):
        moves = layers[position]
        nodes = _post_layer(builder, word[position], nodes, moves, len(layers[position + 1]))


def _post_by_states(
    builder: Builder,
    word: list[int],
    symbols: int,
    transitions: list[int],
    start: int,
    accepting: list[tuple[int, int]],
) -> None:
    """A table for each symbol, as a certificate can follow."""
    rows = [(k // symbols + 1, k % symbols + 1, to) for k, to in enumerate(transitions) if to]
    state = builder.constant(start)
    for position, view in enumerate(word):
        after = builder.helper(position, 1, len(transitions) // symbols)
        table(builder, [state, view, after], [entry for row in rows for entry in row])
        state = after
    builder.keep(state, accepting)


def unroll(
    domains: list[list[int]],
    symbols: i64,
    transitions: list[int],
    start: int,
    accepting: list[tuple[int, int]],
) -> list[list[Moves]]:
    """The nodes of each layer. The last layer has one, unless no word is accepted."""
    states = len(transitions) // symbols
    final = {s for low, high in accepting for s in range(max(low, 1), min(high, states) + 1)}
    reachable = [{start}]
    for position, domain in enumerate(domains):
        here = reachable[position]
        following = {transitions[(s - 1) * symbols + v - 1] for s in here for v in domain}
        following.discard(0)  # the state that rejects
        reachable.append(following)
    node_of = dict.fromkeys(reachable.pop() & final, 0)
    layers: list[list[Moves]] = [[()] if node_of else []]
    for domain in reversed(domains):
        later, node_of = node_of, {}
        nodes: dict[Moves, int] = {}
        for state in sorted(reachable.pop()):
            row = transitions[(state - 1) * symbols : state * symbols]
            moves = tuple([(v, later[row[v - 1]]) for v in domain if row[v - 1] in later])
            if moves:
                node_of[state] = nodes.setdefault(moves, len(nodes))
        layers.append(list(nodes))
    layers.reverse()
    return layers


def _post_layer(
    builder: Builder, view: i32, tails: list[int], moves: list[Moves], width: i64
) -> list[int]:
    """Post the edges that leave the nodes `tails`. Returns the literals of the next nodes."""
    used = sorted({symbol for pairs in moves for symbol, _ in pairs})
    builder.keep(view, [(symbol, symbol) for symbol in used])
    equals = {symbol: builder.equals(view, symbol) for symbol in used}
    carriers: dict[int, list[int]] = {symbol: [] for symbol in used}
    entering: list[list[int]] = [[] for _ in range(width)]
    for node in range(len(tails)):
        tail: i32 = tails[node]
        labels: dict[int, list[int]] = {}
        for symbol, head in moves[node]:
            labels.setdefault(head, []).append(symbol)
        leaving = []
        for head, label in labels.items():
            edge = tail if len(labels) == 1 else builder.boolean()
            leaving.append(edge)
            entering[head].append(edge)
            if len(label) < len(used):
                builder.add_clause([edge ^ 1, *[equals[symbol] for symbol in label]])
            for symbol in label:
                carriers[symbol].append(edge)
        _define_any(builder, tail, leaving)
    for symbol in used:
        builder.add_clause([equals[symbol] ^ 1, *carriers[symbol]])
    heads = []
    for edges in entering:
        entered = TRUE if width == 1 else edges[0] if len(edges) == 1 else builder.boolean()
        _define_any(builder, entered, edges)
        heads.append(entered)
    return heads


def _define_any(builder: Builder, node: i32, edges: list[int]) -> None:
    builder.add_clause([node ^ 1, *edges])
    for edge in edges:
        builder.add_binary(edge ^ 1, node)
