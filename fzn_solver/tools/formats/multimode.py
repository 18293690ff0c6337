"""The multi-mode `.mm` format of PSPLib and MMLIB, as data for `examples/mrcpsp.mzn`.

It has the tables of a `.sm` file, with a row of requests for each mode. Only a task's first row has
the task's number. Non-renewable resources become budgets.
"""

import re
from dataclasses import dataclass

from fzn_solver.tools.formats.cycles import warn_of_cycle
from fzn_solver.tools.formats.dzn import as_list, as_matrix, as_set, data_for
from fzn_solver.tools.formats.problem import Problem
from fzn_solver.tools.formats.psplib import Table, find_tables, read_availabilities, resource_kinds
from fzn_solver.tools.formats.rows import read_needs, read_successors
from fzn_solver.tools.formats.words import Fault, Line, quoted, row

Mode = tuple[int, list[int]]  # a duration, and a demand for each resource


@dataclass(frozen=True)
class MultiModeProject(Problem):
    kinds: str  # for each resource, R or N
    capacities: list[int]
    modes: list[list[Mode]]  # by task
    successors: list[list[int]]
    lines: list[int]  # of the successors

    def warnings(self) -> list[Fault]:
        return warn_of_cycle(self.successors, self.lines)

    def as_data(self) -> str:
        modes = [mode for own in self.modes for mode in own]
        return data_for(
            "mrcpsp.mzn",
            n_tasks=len(self.modes),
            n_res=self.kinds.count("R"),
            n_budgets=self.kinds.count("N"),
            capacity=as_list(self.pick("R", self.capacities)),
            budget=as_list(self.pick("N", self.capacities)),
            successors=as_list(map(as_set, self.successors)),
            n_modes=as_list(map(len, self.modes)),
            duration=as_list(duration for duration, _ in modes),
            demand=as_matrix([self.pick("R", needs) for _, needs in modes], "ROW, RES"),
            cost=as_matrix([self.pick("N", needs) for _, needs in modes], "ROW, BUDGET"),
        )

    def pick(self, kind: str, amounts: list[int]) -> list[int]:
        return [amount for own, amount in zip(self.kinds, amounts, strict=True) if own == kind]


def read_multi_mode(lines: list[Line]) -> MultiModeProject:
    precedences, requests, availabilities = find_tables(lines)
    kinds = resource_kinds(availabilities.header, "RN")
    check_columns(requests.header, kinds)
    counts, successors = [], []
    for task in range(1, max(len(precedences.rows), 1) + 1):
        words = precedences.task_row(task)
        counts.append(words.number(f"the number of modes of task {task}", least=1))
        successors.append(read_successors(words, task, len(precedences.rows)))
        words.end(f"the successors of task {task}, which are counted as {len(successors[-1])}")
    modes = read_modes(requests, counts, len(kinds))
    capacities = read_availabilities(availabilities, len(kinds))
    places = [line for line, _ in precedences.rows]
    return MultiModeProject(kinds, capacities, modes, successors, places)


def check_columns(header: Line, kinds: str) -> None:
    """In another order, demands would be taken for costs."""
    line, words = header
    named = "".join(re.findall(r"\b([RND]) ?[0-9]", " ".join(words).upper()))
    if named and named != kinds:
        expected = f"columns for the resources {quoted(kinds)}, as in their availabilities"
        raise Fault(line, f"expected {expected}, found {quoted(named)}")


def read_modes(table: Table, counts: list[int], resources: int) -> list[list[Mode]]:
    modes: list[list[Mode]] = []
    index = 0
    for task, count in enumerate(counts, 1):
        modes.append([])
        for mode in range(1, count + 1):
            words = table.row(index, f"mode {mode} of task {task}")
            if mode == 1:
                words.number(f"the first row of task {task}", task, task)
            words.number(f"mode {mode} of task {task}", mode, mode)
            modes[-1].append(read_needs(words, task, resources))
            words.end(f"the demand of task {task} for resource {resources}, the last")
            index += 1
    if index < len(table.rows):
        row(table.rows[index]).refuse(f"no row after the modes of task {len(counts)}, the last")
    return modes
