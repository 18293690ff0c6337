"""Recover the tasks and resources of a solved FlatZinc model, for its chart."""

import itertools
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from fzn_solver.parser.model import Model
from fzn_solver.parser.values import Var

Operand = Var | int
Row = tuple[Operand, Operand, Operand, Operand]  # presence, start, duration, demand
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
    def value(operand: Operand) -> int:
        return values[operand.index] if isinstance(operand, Var) else int(operand)

    constraints = list(resource_constraints(model))
    names = Names(model, [row for rows, _ in constraints for row in rows])
    tasks: dict[object, Task] = {}
    numbers: dict[object, int] = {}
    resources = []
    counts: Counter[str] = Counter()
    for rows, capacity in constraints:
        kind = "machine" if capacity is None else "resource"
        counts[kind] += 1
        limit = 1 if capacity is None else value(capacity)
        resource = Resource(f"{kind} {counts[kind]}", limit, is_machine=capacity is None)
        seen: Counter[object] = Counter()
        for present, start, duration, demand in rows:
            # Equal rows are one task on different resources, but several tasks on the same one.
            identity = (repr(start), value(duration))
            seen[identity] += 1
            key = (identity, seen[identity])
            # Absent tasks are counted too, so that a number is a place in the model's arrays.
            number = numbers.setdefault(key, len(numbers) + 1)
            if not value(present):
                continue
            if key not in tasks:
                label = names.take(start) or f"task {number}"
                tasks[key] = Task(label, value(start), value(start) + value(duration))
            if value(demand):
                resource.demands[tasks[key]] = value(demand)
        if resource.demands:
            resources.append(resource)
    return Schedule(list(tasks.values()), resources)


def resource_constraints(model: Model) -> Iterator[tuple[list[Row], Operand | None]]:
    """Yield the rows and the capacity of each; a disjunctive has no capacity."""
    always = itertools.repeat(1)
    for starts, durations, demands, capacity in model.arguments_of("fzn_cumulative"):
        yield list(zip(always, starts, durations, demands, strict=False)), capacity
    for *columns, capacity in model.arguments_of("pycumul_cumulative_opt"):
        yield list(zip(*columns, strict=True)), capacity
    for present, starts, durations, _ in model.arguments_of("pycumul_disjunctive"):
        yield list(zip(present, starts, durations, always, strict=False)), None


class Names:
    """The model's own names for start times, such as `start[2,3]`."""

    def __init__(self, model: Model, rows: list[Row]) -> None:
        self.model = model
        self.variables: dict[int, str] = {}
        self.constants: dict[int, list[str]] = {}
        wanted = {start.index for _, start, _, _ in rows if isinstance(start, Var)}
        fixed = {(start, repr(length)) for _, start, length, _ in rows if isinstance(start, int)}
        tasks_at = Counter(start for start, _ in fixed)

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

    def take(self, start: Operand) -> str:
        """Return a start time's name, or "" if the model has none or it is in doubt."""
        if not isinstance(start, Var):
            # The compiler fixed this start, so only its value is left to recognise it by.
            candidates = self.constants.pop(start, [])
            return candidates[0] if len(candidates) == 1 else ""
        return self.variables.get(start.index) or own(self.model.variable_name(start.index))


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
