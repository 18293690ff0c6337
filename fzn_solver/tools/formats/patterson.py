"""Patterson's `.rcp` format.

A line with the numbers of tasks and resources; a line of capacities, if there are resources; then,
for each task, its duration, demands and successors, which may run over several lines.
"""

import contextlib

from fzn_solver.tools.formats.project import Project, Task
from fzn_solver.tools.formats.rows import read_capacities, read_needs, read_successors
from fzn_solver.tools.formats.words import Fault, Line, Words, row


def read_patterson(lines: list[Line]) -> Project:
    counts = row(lines[0])
    count = counts.number("the number of tasks", least=1)
    resources = counts.number("the number of resources")
    counts.end("the numbers of tasks and resources")
    head = 2 if resources else 1
    capacities = read_capacities(row(lines[1]), resources) if resources and lines[1:] else []
    if len(lines) <= head:
        missing = "the capacities" if len(lines) < head else "the duration of task 1"
        raise Fault(lines[-1][0], f"expected {missing}, found the end of the file")
    # A number too few or too many shifts all the others, which ends in a fault or in a cycle.
    with contextlib.suppress(Fault):
        project = Project(capacities, read_tasks(lines[head:], count, resources, run_on=True))
        if not project.warnings():
            return project
    # Line ends show where that began.
    run_on = len(lines) == head + 1
    return Project(capacities, read_tasks(lines[head:], count, resources, run_on))


def read_tasks(lines: list[Line], count: int, resources: int, run_on: bool) -> list[Task]:
    """With `run_on`, a task may start on the line where the one before it ends."""
    words = Words(lines, "file")
    tasks = [read_task(words, task, count, resources, run_on) for task in range(1, count + 1)]
    words.end(f"task {count}, the last")
    return tasks


def read_task(words: Words, task: int, count: int, resources: int, run_on: bool) -> Task:
    first_line = words.line
    try:
        duration, demands = read_needs(words, task, resources)
        successors = read_successors(words, task, count)
        if words.in_mid_line and not run_on:
            words.refuse(f"the end of the line after the successors of task {task}")
    except Fault as fault:
        if fault.line == first_line:
            raise
        raise Fault(fault.line, f"{fault.cause}; the task starts on line {first_line}") from None
    return Task(duration, demands, successors, first_line)
