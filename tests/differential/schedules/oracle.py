"""A problem's optimum by CP-SAT, from a model of its own that never sees FlatZinc."""

import itertools
import math

from ortools.sat.python import cp_model


def bounds(problem, effort=1.0):
    """The least and the most that the optimum can be; infinite if there is no solution."""
    model, tasks = cp_model.CpModel(), range(problem.size)
    start = [model.new_int_var(problem.releases[i], problem.horizon, "") for i in tasks]
    end = [model.new_int_var(problem.origin, problem.deadlines[i], "") for i in tasks]
    options = []
    for i, modes in enumerate(problem.modes):
        flags = [model.new_bool_var("") for _ in modes]
        model.add_exactly_one(flags)
        for mode, flag in zip(modes, flags, strict=True):
            model.add(end[i] == start[i] + mode.duration).only_enforce_if(flag)
            span = model.new_optional_fixed_size_interval_var(start[i], mode.duration, flag, "")
            options.append((i, mode, flag, span))
    for i, j, lag in problem.arcs:
        model.add(end[i] + lag <= start[j])
    for i, j, lag in problem.limits:
        model.add(start[j] <= start[i] + lag)
    if problem.budget is not None:
        model.add(sum(mode.spending * flag for _, mode, flag, _ in options) <= problem.budget)
    add_resources(model, problem, [option for option in options if option[1].duration], start, end)
    prices = sum(mode.price * flag for _, mode, flag, _ in options)
    model.minimize(goal(model, problem, start, end) + prices)

    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_deterministic_time = 1, effort
    status = solver.solve(model)
    assert status != cp_model.MODEL_INVALID
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return round(solver.best_objective_bound), round(solver.objective_value)
    return (math.inf if status == cp_model.INFEASIBLE else -math.inf), math.inf


def add_resources(model, problem, options, start, end):
    pauses = [model.new_fixed_size_interval_var(*problem.pause, "")] if problem.pause else []
    for r, capacity in enumerate(problem.capacities):
        demands = [mode.demands[r] for _, mode, _, _ in options] + [1] * len(pauses)
        model.add_cumulative([span for *_, span in options] + pauses, demands, capacity)
    for machine in range(1, problem.machines + 1):
        own = [option for option in options if option[1].machine == machine]
        model.add_no_overlap([span for *_, span in own] + pauses * (machine == 1))
        for (i, _, one, _), (j, _, other, _) in itertools.combinations(own, 2):
            a, b = problem.kinds[i], problem.kinds[j]
            if problem.setups[a][b] or problem.setups[b][a]:
                first = model.new_bool_var("")
                there, back = end[i] + problem.setups[a][b], end[j] + problem.setups[b][a]
                model.add(there <= start[j]).only_enforce_if(one, other, first)
                model.add(back <= start[i]).only_enforce_if(one, other, ~first)


def goal(model, problem, start, end):
    def greatest(values):
        value = model.new_int_var(-(10**7), 10**7, "")
        model.add_max_equality(value, values)
        return value

    makespan, weights, dues = greatest(end), problem.weights, problem.dues
    late = sum(weights[i] * greatest([0, end[i] - dues[i]]) for i in problem.last)
    early = sum(greatest([0, dues[i] - end[i]]) for i in problem.last)
    return {
        "makespan": makespan,
        "cost": 1000 + 25 * makespan,
        "slack": makespan - problem.horizon,
        "span": makespan + greatest([-time for time in start]),
        "tie-break": 1000 * makespan + sum(start),
        "tardiness": late,
        "timeliness": late + early,
        "flow": sum(weights[i] * (end[i] - problem.releases[i]) for i in problem.last),
    }[problem.goal]
