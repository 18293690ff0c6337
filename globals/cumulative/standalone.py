"""The rules without a model, for `fzn_solver.filter_cumulative`."""

import operator
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fzn_solver.engine.builder import ALWAYS, LARGEST, Builder
from fzn_solver.globals.cumulative.lineup import reach
from fzn_solver.globals.cumulative.names import energy_rules
from fzn_solver.globals.cumulative.resource import Resource
from fzn_solver.globals.cumulative.suite import post_rules, reach_fixpoint
from fzn_solver.globals.cumulative.tasks import Tasks
from fzn_solver.globals.cumulative.timetable import Timetable

Row = tuple[int, int, int, int]


class Workbench:
    """One resource in an engine of its own. Each task must fit its window and the capacity."""

    def __init__(self, capacity: int, rows: list[Row]) -> None:
        self.rows = rows
        self.builder = builder = Builder()
        users = [i for i, (_, _, p, c) in enumerate(rows) if p > 0 and c > 0]
        users.sort(key=lambda i: -rows[i][3])  # the task view counts on this order
        # Times count from the middle of the horizon, which keeps energies small.
        first = min((rows[i][0] for i in users), default=0)
        last = max((rows[i][1] for i in users), default=0)
        self.origin = (first + last) // 2
        capacity = min(capacity, sum(rows[i][3] for i in users))
        if capacity > LARGEST or last - self.origin > reach(capacity, len(users)):
            raise ValueError("capacity × horizon × (number of tasks + 4) must be below 2^61")
        self.starts = {
            i: builder.variable(rows[i][0] - self.origin, rows[i][1] - rows[i][2] - self.origin)
            for i in users
        }
        resource = Resource(
            list(self.starts.values()),
            [builder.constant(rows[i][2]) for i in users],
            [builder.constant(rows[i][3]) for i in users],
            [ALWAYS] * len(users),
            builder.constant(capacity),
        )
        self.tasks = Tasks(builder.engine, resource)

    def windows(self) -> NDArray[np.int64]:
        windows = np.array([row[:2] for row in self.rows], dtype=np.int64).reshape(-1, 2)
        for i, start in self.starts.items():
            windows[i, 0] = self.origin + self.builder.lower(start)
            windows[i, 1] = self.origin + self.builder.upper(start) + self.rows[i][2]
        return windows


def filter_tasks(capacity: int, tasks: ArrayLike, rules: Iterable[str]) -> NDArray[np.int64] | None:
    if isinstance(rules, str) or not isinstance(rules, Iterable):
        raise TypeError(f"rules must be a list of names, not {rules!r}")
    names = list(rules)
    chosen = energy_rules([*names, "overload"])
    capacity = _integer(capacity, "the capacity", 0)
    rows = _rows(tasks)
    if any(est + p > lct or (p > 0 and c > capacity) for est, lct, p, c in rows):
        return None
    bench = Workbench(capacity, rows)
    if "timetable" in names:
        Timetable(bench.tasks)
    post_rules(bench.builder, bench.tasks, chosen)
    return bench.windows() if reach_fixpoint(bench.builder.engine) else None


def _rows(tasks: ArrayLike) -> list[Row]:
    table = np.asarray(tasks, dtype=object)
    if table.shape != (0,) and (table.ndim != 2 or table.shape[1] != 4):
        raise ValueError("tasks must have rows of four: (est, lct, duration, demand)")
    return [
        (
            _integer(est, f"the est of task {i}", -LARGEST),
            _integer(lct, f"the lct of task {i}", -LARGEST),
            _integer(p, f"the duration of task {i}", 0),
            _integer(c, f"the demand of task {i}", 0),
        )
        for i, (est, lct, p, c) in enumerate(table)
    ]


def _integer(value: Any, what: str, least: int) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{what} must be an integer, not {value!r}") from None
    if not least <= number <= LARGEST:
        raise ValueError(f"{what} must be from {'-2^60' if least else 0} to 2^60, not {number}")
    return number
