"""The RCPSP/max `.sch` format of ProGen/max, as data for `examples/rcpsp_max.mzn`.

A line with the numbers of real tasks and of resources. For each task, from the dummy 0 to the dummy
n + 1, a line with its successors and a lag in brackets for each. Then for each task a line with its
duration and demands, and last the capacities.
"""

from dataclasses import dataclass

from fzn_solver.tools.formats.dzn import as_list, as_matrix, data_for
from fzn_solver.tools.formats.problem import Problem
from fzn_solver.tools.formats.rows import read_capacities, read_needs
from fzn_solver.tools.formats.words import LARGEST, Line, Rows, Words

Arc = tuple[int, int, int]  # a task, its successor, and the least time between their starts


@dataclass(frozen=True)
class TimeLagProject(Problem):
    capacities: list[int]
    needs: list[tuple[int, list[int]]]
    arcs: list[Arc]

    def as_data(self) -> str:
        return data_for(
            "rcpsp_max.mzn",
            n_tasks=len(self.needs) - 2,
            n_res=len(self.capacities),
            n_arcs=len(self.arcs),
            capacity=as_list(self.capacities),
            duration=f"array1d(TASK, {as_list(duration for duration, _ in self.needs)})",
            demand=as_matrix([demands for _, demands in self.needs], "TASK, RES"),
            source=as_list(source for source, _, _ in self.arcs),
            target=as_list(target for _, target, _ in self.arcs),
            lag=as_list(lag for _, _, lag in self.arcs),
        )


def read_time_lags(lines: list[Line]) -> TimeLagProject:
    rows = Rows(lines)
    counts = rows.next("the numbers of tasks and resources")
    tasks = range(counts.number("the number of tasks") + 2)
    resources = counts.number("the number of resources")
    for kind in ("non-renewable", "doubly constrained"):
        if not counts.ended:
            counts.number(f"0 {kind} resources (the model takes none)", 0, 0)
    counts.end("the numbers of tasks and resources")

    arcs, needs = [], []
    for task in tasks:
        arcs += read_arcs(task_row(rows, task, "successors"), task, tasks[-1])
    for task in tasks:
        words = task_row(rows, task, "duration")
        needs.append(read_needs(words, task, resources))
        words.end(f"the demand of task {task} for resource {resources}, the last")
    capacities = read_capacities(rows.next("the capacities"), resources) if resources else []
    rows.end("the capacities")
    return TimeLagProject(capacities, needs, arcs)


def task_row(rows: Rows, task: int, subject: str) -> Words:
    """Return the row from after the task's number and its mode."""
    meaning = f"the row with the {subject} of task {task}"
    words = rows.next(meaning)
    words.number(meaning, task, task)
    words.number(f"1 mode for task {task} (the model takes no more)", 1, 1)
    return words


def read_arcs(words: Words, task: int, last: int) -> list[Arc]:
    count = words.number(f"the number of successors of task {task}")
    targets = [
        words.number(f"successor {k + 1} of {count} of task {task}", 0, last) for k in range(count)
    ]
    arcs = [
        (task, target, words.bracketed(f"the lag from task {task} to task {target}", -LARGEST))
        for target in targets
    ]
    words.end(f"the lags of task {task}, which are counted as {count}")
    return arcs
