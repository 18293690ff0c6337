"""What search needs to know of the model's shape: which variables it decides, and which meet."""

from __future__ import annotations

import cython

from fzn_solver.parser.values import Var

if not cython.compiled:
    from fzn_solver.engine.records import NONE
    from fzn_solver.loading.terms import Terms
    from fzn_solver.native import i32, i64
    from fzn_solver.parser.records import ARRAY, BOOL_VAR, INT_VAR, Node
    from fzn_solver.search.graph import Graph

FEWEST_DECISIONS = 3  # with fewer, the declared variables join, and then the introduced ones


def open_variable(terms: Terms, index: i64) -> i32:
    """The engine's variable behind one of the model's, or NONE if it is fixed."""
    engine, term = terms.builder.engine, terms.term[index]
    view = engine.meaning[term].view if terms.model.variables[index].is_bool else term
    return NONE if engine.lb[view] == -engine.lb[view ^ 1] else view >> 1


def add_members(terms: Terms, graph: Graph, node: Node) -> None:
    if node.kind == ARRAY:
        for k in range(node.size):
            add_members(terms, graph, terms.model.nodes[node.value + k])
    elif node.kind == INT_VAR or node.kind == BOOL_VAR:
        variable = open_variable(terms, node.value)
        if variable != NONE:
            graph.members.push_back(variable)


def constraint_graph(terms: Terms) -> Graph:
    graph = Graph()
    for constraint in terms.model.constraints:
        graph.first.push_back(graph.members.size())
        add_members(terms, graph, constraint.arguments)
    graph.close(terms.builder.engine.ladders.size())
    return graph


def declared_variables(terms: Terms, booleans: bool) -> list[Var]:
    """The integers, or the Booleans, that nothing defines."""
    variables = terms.model.variables.data()
    return [
        Var(index)
        for index in range(terms.original.variables.size())
        if variables[index].is_bool == booleans
        and not variables[index].defined
        and terms.offset[index] == 0
    ]


def decision_views(terms: Terms, searched: list[int], objective: i32) -> list[int]:
    """The open variables that the annotations search, or else those that nothing defines."""
    engine = terms.builder.engine
    views = [view & ~1 for view in searched if engine.lb[view] != -engine.lb[view ^ 1]]
    for introduced in range(2):
        if len(views) >= FEWEST_DECISIONS:
            break
        for index in range(terms.term.size()):
            variable = terms.model.variables[index]
            if variable.defined or variable.introduced != introduced:
                continue
            if open_variable(terms, index) != NONE:
                views.append(2 * open_variable(terms, index))
    return [view for view in dict.fromkeys(views) if view != objective & ~1]
