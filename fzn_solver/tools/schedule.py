"""What the chart shows of a solution: the tasks with their names, and the resources' loads."""

import itertools
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from fzn_solver.loading.loader import load
from fzn_solver.parser.model import Model
from fzn_solver.parser.values import Var
from fzn_solver.scheduling.solution import Solution

Operand = Var | int
COMPILER_PREFIX = "X_INTRODUCED_"


@dataclass(eq=False)
class Task:
    label: str
    start: int
    end: int


@dataclass(eq=False)
class Resource:
    name: str
    capacity: int
    is_machine: bool  # it does one task at a time
    demands: dict[Task, int] = field(default_factory=dict)

    def profile(self) -> tuple[list[int], list[int]]:
        """Return the times at which the load changes, and the load from each of them on."""
        changes: Counter[int] = Counter()
        for task, demand in self.demands.items():
            changes[task.start] += demand
            changes[task.end] -= demand
        times = sorted(changes)
        return times, list(itertools.accumulate(changes[time] for time in times))

    def busy_time(self) -> float:
        """Return how long the work would take at full capacity."""
        energy = sum((task.end - task.start) * demand for task, demand in self.demands.items())
        return energy / max(self.capacity, 1)


@dataclass
class Schedule:
    tasks: list[Task]
    resources: list[Resource]


def read_schedule(model: Model, values: list[int]) -> Schedule:
    # Loaded afresh, because search has left its own engine with a bound that rules out `values`.
    solution = Solution(load(model, {"rules": "timetable"}), values)
    value, names = solution.value, Names(model, solution)
    tasks: dict[object, Task] = {}
    numbers: dict[object, int] = {}
    resources = []
    counts: Counter[str] = Counter()
    for given in solution.resources:
        kind = "machine" if given.is_machine else "resource"
        counts[kind] += 1
        resource = Resource(f"{kind} {counts[kind]}", value(given.capacity), given.is_machine)
        seen: Counter[object] = Counter()
        rows = zip(given.present, given.starts, given.durations, given.demands, strict=True)
        for present, start, duration, demand in rows:
            # Equal rows are one task on different resources, but several tasks on the same one.
            identity = (start, value(duration))
            seen[identity] += 1
            key = (identity, seen[identity])
            # Absent tasks are counted too, so that a number is a place in the model's arrays.
            number = numbers.setdefault(key, len(numbers) + 1)
            if not solution.holds(present):
                continue
            if key not in tasks:
                label = names.take(start) or f"task {number}"
                tasks[key] = Task(label, value(start), value(start) + value(duration))
            if value(demand):
                resource.demands[tasks[key]] = value(demand)
        if resource.demands:
            resources.append(resource)
    return Schedule(list(tasks.values()), resources)


class Names:
    """The model's own names for start times, such as `start[2,3]`."""

    def __init__(self, model: Model, solution: Solution) -> None:
        self.model = model
        self.solution = solution
        self.variables: dict[int, str] = {}
        self.constants: dict[int, list[str]] = {}
        rows = {row for r in solution.resources for row in zip(r.starts, r.durations, strict=True)}
        wanted = {index for start, _ in rows for index in solution.variables.get(start, [])}
        tasks_at = Counter(solution.value(s) for s, _ in rows if s not in solution.variables)

        def relevance(elements: list[tuple[str, Operand]]) -> int:
            return sum(isinstance(item, Var) and item.index in wanted for _, item in elements)

        # Where two outputs hold a start time, the one that holds more of them names it.
        for elements in sorted(named_outputs(model), key=relevance, reverse=True):
            holds_starts = relevance(elements) > 0
            for name, item in elements:
                if isinstance(item, Var):
                    self.variables.setdefault(item.index, name)
                elif holds_starts and tasks_at[item] == 1:
                    self.constants.setdefault(item, []).append(name)

    def take(self, start: int) -> str:
        """Return the name of a start's view, or "" if the model has none or it is in doubt."""
        indices = self.solution.variables.get(start)
        if indices is None:
            # The compiler fixed this start, so only its value is left to recognise it by.
            candidates = self.constants.pop(self.solution.value(start), [])
            return candidates[0] if len(candidates) == 1 else ""
        names = [self.variables.get(index, "") for index in indices]
        names += [own(self.model.variable_name(index)) for index in indices]
        return next(filter(None, names), "")


def named_outputs(model: Model) -> Iterator[list[tuple[str, Operand]]]:
    for output in model.outputs:
        name, elements = own(output.name), model.elements_of(output)
        if output.dimensions is None:
            yield [(name, elements[0])] if name else []
            continue
        # MiniZinc 2.10 passes a matrix as a nameless list, which leaves `[7]` for its 7th element.
        indices = itertools.product(*(range(low, high + 1) for low, high in output.dimensions))
        labels = (f"{name}[{','.join(map(str, index))}]" for index in indices)
        yield list(zip(labels, elements, strict=False))


def own(name: str) -> str:
    return "" if name.startswith(COMPILER_PREFIX) else name
