"""The runs of numbers that several formats share."""

from fzn_solver.tools.formats.words import Words


def read_capacities(words: Words, resources: int) -> list[int]:
    capacities = [words.number(f"the capacity of resource {r + 1}") for r in range(resources)]
    words.end(f"the capacity of resource {resources}")
    return capacities


def read_needs(words: Words, task: int, resources: int) -> tuple[int, list[int]]:
    """Read a duration, and a demand for each resource."""
    duration = words.number(f"the duration of task {task}")
    meaning = f"the demand of task {task} for resource"
    return duration, [words.number(f"{meaning} {r + 1}") for r in range(resources)]


def read_successors(words: Words, task: int, tasks: int) -> list[int]:
    """Read a count, and so many tasks."""
    count = words.number(f"the number of successors of task {task}")
    return [
        words.number(f"successor {k + 1} of {count} of task {task}", 1, tasks) for k in range(count)
    ]
