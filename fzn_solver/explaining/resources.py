"""For a resource in a conflict, the tasks that it cannot fit, and when.

The conflict's other constraints give each task an earliest start and a latest end. If some window
then holds more work than the capacity allows, that is the whole story. Otherwise the proof took
search, and the tasks are narrowed down as the constraints were, with a guard for each.
"""

from __future__ import annotations

from fzn_solver.explaining.flattening import Guarded
from fzn_solver.explaining.oracle import Oracle
from fzn_solver.explaining.shrinking import Shrinker
from fzn_solver.explaining.steps import Constraint
from fzn_solver.explaining.variant import Variant
from fzn_solver.explaining.windows import Overload, Task, contested_window, overfull_window
from fzn_solver.loading.enforcing import enforced
from fzn_solver.parser.values import Var

TICKS = 10_000_000  # to narrow down the tasks


class Resource:
    """An engine with the conflict's other constraints, and the resource's tasks as options."""

    def __init__(self, guarded: Guarded, own: Constraint, others: list[Var | bool]) -> None:
        present, starts, durations, demands, capacity = guarded.resources[own.path]
        variant = Variant(enforced(guarded.model, others))
        switches = [variant.add_boolean() for _ in starts]
        counted = list(switches)
        for k, presence in enumerate(present):
            if presence is not True:
                counted[k] = variant.add_boolean()
                variant.add_constraint("array_bool_and", [[switches[k], presence], counted[k]])
        if capacity == 1 and all(demand == 1 for demand in demands):
            variant.add_constraint("pycumul_disjunctive", [counted, starts, durations, False])
        else:
            arguments = [counted, starts, durations, demands, capacity]
            variant.add_constraint("pycumul_cumulative_opt", arguments)
        terms = variant.load([switches, present, starts, durations, demands, capacity], {})
        self.oracle = Oracle(terms)
        for guard, _ in guarded.guards:
            if terms.builder.truth(self.oracle.literal(guard)) == 0:
                self.oracle.settle(self.oracle.literal(guard) ^ 1)
        self.switches = [self.oracle.literal(switch) for switch in switches]
        self.present = [self.oracle.literal(presence) for presence in present]
        self.views = [
            [terms.as_view(value) for value in task]
            for task in zip(starts, durations, demands, strict=True)
        ]
        self.capacity = terms.as_view(capacity)
        self.names = [
            (isinstance(start, Var) and guarded.names.get(start.index)) or f"task {k + 1}"
            for k, start in enumerate(starts)
        ]

    def overload(self) -> Overload | None:
        """None if the run is stopped, or the constraint fails for another reason than its load."""
        oracle = self.oracle
        tasks: dict[int, Task] = {}  # by switch
        most: dict[int, int] = {}  # the greatest demands
        if (capacities := oracle.propagate([], [self.capacity])) is None:
            return None
        least_capacity, capacity = capacities[0]
        for k, switch in enumerate(self.switches):
            is_optional = oracle.terms.builder.truth(self.present[k]) <= 0
            if bounds := oracle.propagate([self.present[k]], self.views[k]):
                (est, lst), (duration, longest), (demand, most[switch]) = bounds
                if longest > 0 and most[switch] > 0:
                    times = est, lst, lst + longest
                    tasks[switch] = Task(self.names[k], *times, duration, demand, is_optional)
        if found := overfull_window(list(tasks.values()), capacity):
            return found
        work = {switch: task.duration * task.demand for switch, task in tasks.items()}
        shrinker = Shrinker(oracle, sorted(tasks, key=work.__getitem__))
        if not shrinker.run_within(TICKS) or oracle.is_stopped() or not shrinker.members():
            return None
        members = [switch for switch in tasks if switch in shrinker.members()]
        blamed = [tasks[switch] for switch in members]
        window = contested_window(blamed, [most[switch] for switch in members], least_capacity)
        return Overload(capacity, *window, blamed, is_certain=False)
