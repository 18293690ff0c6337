"""A project with one mode for each task, and its form as data for `examples/rcpsp.mzn`."""

from dataclasses import dataclass

from fzn_solver.tools.formats.cycles import warn_of_cycle
from fzn_solver.tools.formats.dzn import listed
from fzn_solver.tools.formats.problem import Problem
from fzn_solver.tools.formats.words import Fault


@dataclass(frozen=True)
class Task:
    duration: int
    demands: list[int]
    successors: list[int]  # numbered from 1, as in the files and the model
    line: int  # of the file, where the row with its successors starts


@dataclass(frozen=True)
class Project(Problem):
    capacities: list[int]
    tasks: list[Task]

    def warnings(self) -> list[Fault]:
        return warn_of_cycle([t.successors for t in self.tasks], [t.line for t in self.tasks])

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
