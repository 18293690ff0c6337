"""A project with one mode for each task, and its form as data for `examples/rcpsp.mzn`."""

from collections.abc import Iterable
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

from fzn_solver.tools.formats.words import Fault

MOST_SHOWN = 8  # tasks of a cycle


@dataclass(frozen=True)
class Task:
    duration: int
    demands: list[int]
    successors: list[int]  # numbered from 1, as in the files and the model
    line: int  # of the file, where the row with its successors starts


@dataclass(frozen=True)
class Project:
    capacities: list[int]
    tasks: list[Task]

    def __post_init__(self) -> None:
        graph = {number: task.successors for number, task in enumerate(self.tasks, 1)}
        try:
            TopologicalSorter(graph).prepare()
        except CycleError as error:
            cycle = error.args[1][:0:-1]  # graphlib takes the successors for predecessors
            # Tasks are mostly numbered in order, so the last one has the wrong successor.
            last = cycle.index(max(cycle))
            cycle = cycle[last:] + cycle[:last]
            shown = [*cycle[:MOST_SHOWN], *["..."] * (len(cycle) > MOST_SHOWN), cycle[0]]
            cause = f"expected successors without a cycle, found {' -> '.join(map(str, shown))}"
            raise Fault(self.tasks[cycle[0] - 1].line, cause) from None

    def as_data(self) -> str:
        """The dummy first and last tasks stay, so that each task keeps its number."""
        rows = [listed(row) for row in zip(*(task.demands for task in self.tasks), strict=True)]
        demands = "[| " + "\n      | ".join(rows) + " |]" if rows else "array2d(RES, TASK, [])"
        sets = (f"{{{listed(task.successors)}}}" for task in self.tasks)
        return (
            f"n_res = {len(self.capacities)};\n"
            f"rc = [{listed(self.capacities)}];\n"
            f"n_tasks = {len(self.tasks)};\n"
            f"d = [{listed(task.duration for task in self.tasks)}];\n"
            f"rr = {demands};\n"
            f"suc = [{listed(sets)}];\n"
        )


def listed(items: Iterable[object]) -> str:
    return ", ".join(map(str, items))
