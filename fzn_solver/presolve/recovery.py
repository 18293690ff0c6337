"""Recovers the tasks and their precedence graph from what was posted, whatever the model's form."""

from __future__ import annotations

import cython

from fzn_solver.globals.cumulative.resource import Resource

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS, LIMIT, NONE
    from fzn_solver.native import i32, i64, magnitude, vector
    from fzn_solver.search.scheduling.project import Project
    from fzn_solver.search.scheduling.records import Arc

# Times, lags and demands stay below this, so that sums over all tasks fit in 64 bits.
LARGEST = 2**40
MOST_CELLS = 4_000_000


def recover(builder: Builder, resources: list[Resource], objective: i32) -> Project | None:
    """The project at the root's fixpoint, or None if there is none worth the name."""
    project = Project()
    tasks: dict[tuple[int, int], int] = {}
    uses: list[tuple[int, int, int]] = []
    for resource in resources:
        if not builder.is_bounded(resource.capacity) or builder.upper(resource.capacity) > LARGEST:
            project.exact = False
            continue
        for k, start in enumerate(resource.starts):
            duration, demand = resource.durations[k], resource.demands[k]
            present: i32 = builder.truth(resource.present[k])
            if present < 0 or builder.upper(duration) == 0 or builder.upper(demand) == 0:
                continue
            project.exact &= present > 0 and builder.is_fixed(duration) and builder.is_fixed(demand)
            if present == 0 or builder.lower(duration) == 0:
                continue
            if max(builder.lower(duration), magnitude(builder.lower(start))) > LARGEST:
                return None
            for view in (start, duration, demand):
                builder.engine.rely_on_root(view, builder.lower(view))
            rely_on(builder.engine, resource.present[k])
            key = start, builder.lower(duration)
            if key not in tasks:
                tasks[key] = len(tasks)
                project.start.push_back(start)
                project.duration.push_back(builder.lower(duration))
                project.release.push_back(builder.lower(start))
                project.fixed.push_back(builder.is_fixed(start))
            uses.append((tasks[key], project.resources, builder.lower(demand)))
        project.capacity.push_back(builder.upper(resource.capacity))
        project.resources += 1
    project.size = len(tasks)
    if not 2 <= project.size <= 200_000 or len(tasks) * project.resources > MOST_CELLS:
        return None
    project.demand.resize(project.size * project.resources, 0)
    for task, r, demand in uses:
        project.demand[task * project.resources + r] += demand
        if project.demand[task * project.resources + r] > project.capacity[r]:
            return None  # there is no solution, as search will soon see

    find_arcs(builder.engine, project, objective)
    if not sort_topologically(project):
        # Maximum time lags close cycles. Without them, the rest may still be a project.
        for task in range(project.size):
            kept: vector[Arc] = vector[Arc]()
            for arc in project.successors[task]:
                if arc.lag > 0 or (arc.lag == 0 and arc.task > task):
                    kept.push_back(arc)
            project.successors[task] = kept
        sort_topologically(project)
    project.measured = objective != NONE
    for k in range(project.order.size() - 1, -1, -1):
        task = project.order[k]
        for arc in project.successors[task]:
            if project.tail[arc.task] > -ENDLESS:
                tail = min(arc.lag + project.tail[arc.task], LIMIT >> 2)
                project.tail[task] = max(project.tail[task], tail)
        project.measured &= project.tail[task] > -ENDLESS or project.fixed[task] != 0
    return project


def rely_on(engine: Engine, literal: i32) -> None:
    engine.rely_on_root(engine.meaning[literal].view, engine.meaning[literal].value)


def find_arcs(engine: Engine, project: Project, objective: i32) -> None:
    """From each start, follow the unconditional edges to the next starts and to the objective.

    The views in between are ends, milestones and tasks that use no resource.
    """
    edges = cython.address(engine.precedences.triggered)
    task_of: vector[i32] = vector[i32]()
    task_of.resize(engine.lb.size(), NONE)
    for task in range(project.size):
        task_of[project.start[task]] = task
    distance: vector[i64] = vector[i64]()
    distance.resize(engine.lb.size(), -ENDLESS)
    reached: vector[i32] = vector[i32]()
    project.successors.resize(project.size)
    project.tail.resize(project.size, -ENDLESS)
    effort: i64 = 0
    for task in range(project.size):
        source = project.start[task]
        distance[source] = 0
        reached.assign(1, source)
        done: i64 = 0
        # Giving up early only loses arcs, and a project with fewer arcs is still a relaxation.
        effort = min(effort, 0) - 500 - 20_000_000 // project.size
        while done < reached.size() and effort < 0:
            view = reached[done]
            done += 1
            if view >= edges[0].size() or (view != source and task_of[view] != NONE):
                continue
            for edge in edges[0][view]:
                effort += 1
                if edge.tail != view or engine.truth[edge.guard] <= 0 or edge.head == source:
                    continue
                length = distance[view] + edge.offset
                if distance[edge.head] < length and magnitude(length) <= LIMIT >> 20:
                    rely_on(engine, edge.guard)
                    distance[edge.head] = length
                    reached.push_back(edge.head)
        if objective != NONE:
            project.tail[task] = distance[objective]
        for view in reached:
            if view != source and task_of[view] != NONE and distance[view] > -ENDLESS:
                project.successors[task].push_back(Arc(distance[view], task_of[view]))
            distance[view] = -ENDLESS


def sort_topologically(project: Project) -> bool:
    waiting: vector[i32] = vector[i32]()
    waiting.resize(project.size, 0)
    for task in range(project.size):
        for arc in project.successors[task]:
            waiting[arc.task] += 1
    project.order.clear()
    for task in range(project.size):
        if waiting[task] == 0:
            project.order.push_back(task)
    done: i64 = 0
    while done < project.order.size():
        for arc in project.successors[project.order[done]]:
            waiting[arc.task] -= 1
            if waiting[arc.task] == 0:
                project.order.push_back(arc.task)
        done += 1
    project.acyclic = done == project.size
    return project.acyclic
