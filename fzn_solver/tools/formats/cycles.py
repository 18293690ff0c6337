"""A cycle of successors is valid data, but hardly ever what was meant."""

from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter

from fzn_solver.tools.formats.words import Fault

MOST_SHOWN = 8  # tasks of a cycle


def warn_of_cycle(successors: Sequence[list[int]], lines: Sequence[int]) -> list[Fault]:
    """Takes each task's successors, numbered from 1, and the line that lists them."""
    try:
        TopologicalSorter(dict(enumerate(successors, 1))).prepare()
    except CycleError as error:
        cycle = error.args[1][:0:-1]  # graphlib takes the successors for predecessors
        # Tasks are mostly numbered in order, so the last one has the wrong successor.
        last = cycle.index(max(cycle))
        cycle = cycle[last:] + cycle[:last]
        shown = [*cycle[:MOST_SHOWN], *["..."] * (len(cycle) > MOST_SHOWN), cycle[0]]
        cause = (
            f"the successors form a cycle, {' -> '.join(map(str, shown))}, "
            "so there is no schedule unless its tasks take no time"
        )
        return [Fault(lines[cycle[0] - 1], cause)]
    return []
