import pytest

from fzn_solver.globals.all_different import constraint
from fzn_solver.globals.circuit.reach import Reach
from tests.harness import check_constraint, solve


def subcircuit(successors, first):
    following = dict(enumerate(successors, first))
    if sorted(successors) != sorted(following):
        return False
    members = [node for node in following if following[node] != node]
    tour = members[:1]
    while tour and following[tour[-1]] != tour[0]:
        tour.append(following[tour[-1]])
    return len(tour) == len(members)


def circuit(successors, first):
    return subcircuit(successors, first) and all(s != k for k, s in enumerate(successors, first))


def any_graph(d):
    n, first = d.number(0, 5), d.number(-2, 2)
    return [d.ints(n, first - d.number(0, 1), first + n - 1), first]


def two_clusters(d):
    """Few arcs join the clusters, so that losing one may cut the graph."""
    successors = []
    all_optional = d.number(0, 1)
    for node in range(7):
        own = range(3) if node < 3 else range(3, 7)
        targets = set(d.random.sample([k for k in own if k != node], 2))
        if d.number(0, 2):
            targets.add(d.random.choice([k for k in range(7) if k not in own]))
        if all_optional or d.number(0, 2) == 0:
            targets.add(node)
        successors.append(d.fresh(sorted(targets)))
    return [successors, 0]


@pytest.mark.parametrize("meaning", [circuit, subcircuit])
def test_any_graph(meaning):
    check_constraint(f"pycumul_{meaning.__name__}", any_graph, meaning, seeds=range(100))


@pytest.mark.parametrize("meaning", [circuit, subcircuit])
def test_graphs_that_fall_apart(meaning):
    runs = check_constraint(f"pycumul_{meaning.__name__}", two_clusters, meaning, seeds=range(70))
    propagators = [p for run in runs for p in run.tree.engine.propagators]
    assert sum(p.backoff.hits for p in propagators if isinstance(p, Reach)) > 0


@pytest.mark.parametrize("graph", [any_graph, two_clusters])
@pytest.mark.parametrize("meaning", [circuit, subcircuit])
def test_without_a_literal_for_each_arc(monkeypatch, meaning, graph):
    monkeypatch.setattr(constraint, "MOST_LITERALS", 0)
    check_constraint(f"pycumul_{meaning.__name__}", graph, meaning, seeds=range(50))


def test_a_complete_graph_needs_no_failure():
    xs = ",".join(f"x{k}" for k in range(30))
    text = "".join(f"var int: x{k};" for k in range(30)) + f"constraint pycumul_circuit([{xs}],1);"
    run = solve(text + f"solve :: int_search([{xs}],input_order,indomain_min,complete) satisfy;")
    assert run.incumbent.found == [(*range(2, 31), 1)]
    assert run.tree.analysis.conflicts == 0
