"""Read the schedule out of a model and the values of its variables."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable

from fzn_solver.loading.loader import load
from fzn_solver.parser.model import Model
from fzn_solver.tools.charts.downtime import Members, find_breaks, find_setups
from fzn_solver.tools.charts.jobs import find_jobs
from fzn_solver.tools.charts.names import Names, Place, Row
from fzn_solver.tools.charts.schedule import Period, Resource, Schedule, Task
from fzn_solver.tools.charts.solution import Solution
from fzn_solver.tools.charts.traits import Traits
from fzn_solver.tools.charts.vocabulary import Vocabulary, from_flatzinc

Identity = tuple[int, int, bool]  # the view of a task's start, its duration, and its presence
Key = tuple[Identity, int]  # with a count that tells equal tasks on one resource apart


def read_schedule(
    model: Model, values: list[int], vocabulary: Vocabulary | None = None
) -> Schedule:
    # Loaded afresh, because search has left its own engine with a bound that rules out `values`.
    solution = Solution(load(model, {"rules": "timetable"}), values)
    reader = Reader(solution, Names(model, values, solution, vocabulary or from_flatzinc(model)))
    return reader.read()


class Reader:
    def __init__(self, solution: Solution, names: Names) -> None:
        self.solution = solution
        self.names = names
        self.traits = Traits(names)
        self.tasks: dict[Key, Task] = {}  # those that are present
        self.numbers: dict[Key, int] = {}
        self.rows: dict[Task, Row] = {}
        self.members: Members = {}
        self.places: dict[Task, Place] = {}
        self.ranks: dict[Resource, int] = {}  # the model's order, where recovery has lost it

    def read(self) -> Schedule:
        resources = [self.read_resource(r) for r in range(len(self.solution.resources))]
        self.drop_unused_modes(resources)
        rows = list(self.rows.values())
        found = self.names.locate(rows)
        self.places = {task: found[row] for task, row in self.rows.items() if row in found}
        self.label_tasks()
        self.name_resources(resources)
        blocking = self.names.breaks_among(rows, found)
        breaks = {task for task, row in self.rows.items() if row in blocking}
        for number, resource in enumerate(resources):
            self.add_downtime(number, resource, breaks)
        tasks = [task for task in self.tasks.values() if task not in breaks]
        resources = [resource for resource in resources if resource.demands]
        resources.sort(key=lambda resource: self.ranks.get(resource, -math.inf))
        members = {task: self.members[task] for task in tasks if task in self.members}
        return Schedule(tasks, resources, find_jobs(resources, members, self.places, self.names))

    def read_resource(self, number: int) -> Resource:
        solution, value = self.solution, self.solution.value
        given = solution.resources[number]
        resource = Resource("", value(given.capacity), is_machine=value(given.capacity) == 1)
        seen: Counter[Identity] = Counter()
        columns = given.present, given.starts, given.durations, given.demands
        for present, start, duration, demand, member in zip(
            *columns, solution.members[number], strict=True
        ):
            # Equal rows are one task on different resources, but several tasks on the same one.
            identity = (start, value(duration), solution.holds(present))
            seen[identity] += 1
            key = (identity, seen[identity])
            # Absent tasks are counted too, so that a number is a place in the model's arrays.
            place = self.numbers.setdefault(key, len(self.numbers) + 1)
            if not solution.holds(present):
                continue
            if key not in self.tasks:
                row = Row(present, start, value(start), value(duration))
                self.tasks[key] = Task(f"task {place}", row.start, row.start + row.duration)
                self.rows[self.tasks[key]] = row
            if member is not None:
                self.members[self.tasks[key]] = member
            if value(demand):
                resource.demands[self.tasks[key]] = value(demand)
        return resource

    def drop_unused_modes(self, resources: list[Resource]) -> None:
        """Modes may share a start, and be switched off by a demand of 0."""
        busy = {task for resource in resources for task in resource.demands}
        starts = {self.rows[task].view for task in busy} & self.solution.variables.keys()
        for key, task in list(self.tasks.items()):
            if task not in busy and self.rows[task].view in starts:
                del self.tasks[key], self.rows[task]

    def label_tasks(self) -> None:
        """Where several arrays run over one set, as `load` and `unload` may, labels say which."""
        arrays = defaultdict(set)
        for place in self.places.values():
            arrays[tuple(place.table.axes)].add(place.table)
        for task, row in self.rows.items():
            if found := self.places.get(task):
                task.label = self.names.label(found, len(arrays[tuple(found.table.axes)]) > 1)
            else:
                task.label = self.names.variable_name(row) or task.label

    def name_resources(self, resources: list[Resource]) -> None:
        """By its constraint, or else by its demands or what its tasks share, or else by number."""
        self.name_by_calls(resources)
        for resource in resources:
            if not resource.name and not resource.is_machine:
                demands = resource.demands
                placed = {self.places[t]: demands[t] for t in demands if t in self.places}
                resource.name = self.traits.by_demands(placed)
        self.name_by_trait([r for r in resources if r.is_machine and r.demands and not r.name])
        counts: Counter[str] = Counter()
        for resource in resources:
            kind = "machine" if resource.is_machine else "resource"
            counts[kind] += 1
            resource.name = resource.name or f"{kind} {counts[kind]}"

    def name_by_calls(self, resources: list[Resource]) -> None:
        value = self.names.value
        calls = defaultdict(list)
        for call in self.names.vocabulary.calls:
            rows = [[value(x) or 0 for x in row] for row in call.rows]
            periods = [Period(s, s + d, units) for present, s, d, units in rows if present]
            calls[value(call.capacity), work(periods)].append(call.name)
        for resource in resources:
            periods = [Period(t.start, t.end, units) for t, units in resource.demands.items()]
            if stated := calls[resource.capacity, work(periods)]:
                resource.name = stated.pop(0)

    def name_by_trait(self, machines: list[Resource]) -> None:
        groups = [[self.places[t] for t in m.demands if t in self.places] for m in machines]
        if trait := self.traits.find(groups, indices_first=False):
            for machine, group in zip(machines, groups, strict=True):
                member = trait(group[0])
                machine.name = member.name or f"machine {member.number}"
                self.ranks[machine] = member.number

    def add_downtime(self, number: int, resource: Resource, breaks: set[Task]) -> None:
        for task in [task for task in resource.demands if task in breaks]:
            resource.breaks.append(Period(task.start, task.end, resource.demands.pop(task)))
        members = {task: self.members[task] for task in resource.demands if task in self.members}
        resource.setups = find_setups(self.solution, number, members)
        resource.breaks += find_breaks(self.solution, members, resource.capacity)


def work(periods: Iterable[Period]) -> tuple[Period, ...]:
    """What a resource does in the solution, by which its constraint is recognised."""
    return tuple(sorted(p for p in periods if p.start < p.end and p.units))
