"""Find a shop's jobs: groups of operations that run one after the other."""

import itertools
from collections import defaultdict
from functools import partial

from fzn_solver.tools.charts.downtime import Members
from fzn_solver.tools.charts.names import Names, Place
from fzn_solver.tools.charts.schedule import Job, Resource, Task
from fzn_solver.tools.charts.traits import Trait, Traits
from fzn_solver.tools.charts.vocabulary import Table


def find_jobs(
    resources: list[Resource], members: Members, places: dict[Task, Place], names: Names
) -> list[Job]:
    traits = Traits(names)
    groups = linked(members, names.solution.successors)
    chains = [[places[t] for t in group if t in places] for group in groups if len(group) > 1]
    # A trait also gathers the operations that precedences miss, such as those with a fixed start.
    trait = traits.find(chains, indices_first=True)
    if trait and (jobs := jobs_by(trait, places, chains[0][0].table)):
        return jobs
    if not all(resource.is_machine for resource in resources):
        return []  # a project, whose chains of tasks are mere chance
    if are_jobs(groups):
        return [Job(f"job {number}", group) for number, group in enumerate(groups, 1)]
    # An open shop has no precedences, but its jobs are the rows of a matrix.
    matrices = {place.table for place in places.values() if len(place.index) > 1}
    if len(matrices) == 1:
        return jobs_by(partial(traits.by_index, 0), places, matrices.pop())
    return []


def jobs_by(trait: Trait, places: dict[Task, Place], table: Table) -> list[Job]:
    groups = defaultdict(list)
    for task, place in places.items():
        if place.table.axes == table.axes:
            groups[trait(place)].append(task)
    if not are_jobs(list(groups.values())):
        return []
    return [Job(job.name or f"job {job.number}", groups[job]) for job in sorted(groups)]


def are_jobs(groups: list[list[Task]]) -> bool:
    """A project's loose ends are no jobs, so most groups must have several tasks."""
    in_turn = all(
        earlier.end <= later.start
        for group in groups
        for earlier, later in itertools.pairwise(sorted(group, key=lambda t: (t.start, t.end)))
    )
    return in_turn and len(groups) > 1 and 2 * sum(len(g) > 1 for g in groups) > len(groups)


def linked(members: Members, successors: list[list[int]]) -> list[list[Task]]:
    """The tasks that precedences connect."""
    neighbours: dict[int, list[int]] = {number: [] for number in members.values()}
    for number in neighbours:
        for later in filter(neighbours.__contains__, successors[number]):
            neighbours[number].append(later)
            neighbours[later].append(number)
    leader: dict[int, int] = {}
    groups = defaultdict(list)
    for task, number in members.items():
        queue = [number]
        for reached in queue:
            if reached not in leader:
                leader[reached] = number
                queue += neighbours[reached]
        groups[leader[number]].append(task)
    return list(groups.values())
