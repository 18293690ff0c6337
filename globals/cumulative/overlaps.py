"""A remedy for crawling search: a small resource, restated without times.

When a task starts, it and the tasks then running fit the capacity. A timetable says so of one time
after another, which takes long if the tasks can be shifted together over a wide horizon.
"""

from __future__ import annotations

from fzn_solver.builtins.linear import int_lin_le
from fzn_solver.builtins.sides import is_wide
from fzn_solver.engine.builder import Builder
from fzn_solver.globals.cumulative.resource import Resource

MOST_TASKS = 16


def post_overlaps(builder: Builder, resource: Resource) -> None:
    starts, durations, demands = resource.starts, resource.durations, resource.demands
    if len(starts) > MOST_TASKS or sum([is_wide(builder, start) for start in starts]) < 2:
        return
    if not all([builder.is_bounded(demand) for demand in demands]):
        return
    for j, start in enumerate(starts):
        weights, views = [1, -1], [demands[j], resource.capacity]
        for i in range(len(starts)):
            if i == j:
                continue
            later, ended, running = builder.boolean(), builder.boolean(), builder.boolean()
            builder.add_clause([resource.present[i] ^ 1, later, ended, running])
            builder.add_precedence(start, starts[i], 1, later)
            int_lin_le(builder, [1, 1, -1], [starts[i], durations[i], start], 0, ended, False)
            if builder.is_fixed(demands[i]):
                weights.append(builder.lower(demands[i]))
                views.append(builder.as_integer(running))
            else:
                weights.append(1)
                views.append(builder.variable(0, builder.upper(demands[i])))
                builder.add_precedence(demands[i], views[-1], 0, running)
        active = builder.boolean()
        builder.add_clause([resource.present[j] ^ 1, builder.at_most(durations[j], 0), active])
        int_lin_le(builder, weights, views, 0, active, False)
