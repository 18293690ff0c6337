"""The words of an explanation."""

from __future__ import annotations

from fzn_solver.engine.builder import LARGEST
from fzn_solver.explaining.flattening import Guarded
from fzn_solver.explaining.steps import Constraint
from fzn_solver.explaining.windows import Overload, Task

UNKNOWN = "Unknown: stopped before finding a solution, or a proof that there is none.\n"
LEANED = "This holds only for integers within ±2^60: give the unbounded variables bounds."


def innermost(constraints: list[Constraint]) -> list[Constraint]:
    """Without the `let` or the call that another stands in, as that one implies it."""
    outer = {c.path[:size] for c in constraints for size in range(len(c.path))}
    return [constraint for constraint in constraints if constraint.path not in outer]


class Report:
    def __init__(self, guarded: Guarded, better_than: str | None) -> None:
        self.guarded = guarded
        self.aim = ""
        if better_than is not None:
            side = "below" if guarded.goal == "minimize" else "above"
            self.aim = f" with an objective {side} {better_than}"
        model = guarded.model
        self.names = {model.variable_name(index): name for index, name in guarded.names.items()}
        self.overloads: dict[Constraint, Overload] = {}

    def satisfiable(self) -> str:
        return f"The model has a solution{self.aim}, so there is nothing to explain.\n"

    def conflict(self, constraints: list[Constraint], is_minimal: bool, leaned: bool) -> str:
        shown = innermost(constraints)
        lines = [f"The model has no solution{self.aim}.", *self.verdict(len(shown), is_minimal)]
        lines += [""] if shown else []
        for constraint in shown:
            lines.append(f"{constraint.heading(self.names)}: {constraint.text()}")
            if constraint in self.overloads:
                lines += [f"    {line}" for line in _overload(self.overloads[constraint])]
        notes = [
            f"Taken as given, since it cannot be made optional: {place}"
            for place in self.guarded.unguarded
        ]
        notes += [LEANED] if leaned else []
        # MiniZinc's warning gives the place, unless that is the bound, which the user never wrote.
        if not shown and self.guarded.warnings and "pycumul_" not in self.guarded.warnings:
            notes.append(self.guarded.warnings)
        return "\n".join([*lines, *([""] if notes else []), *notes]) + "\n"

    def verdict(self, count: int, is_minimal: bool) -> list[str]:
        if count == 0 and self.guarded.unguarded:
            return ["The declarations and the constraints below already rule it out."]
        if count == 0:
            return ["No constraint is to blame: the declarations alone rule it out."]
        given = "the declared domains and that bound" if self.aim else "the declared domains"
        if count == 1:
            lines = [f"Within {given}, this constraint cannot hold."]
        else:
            lines = [f"Within {given}, these {count} constraints cannot hold together."]
        if not is_minimal:
            lines.append("The set is not minimal, or not proved so: the search was stopped.")
        elif count > 1:
            lines.append("The set is minimal: without any one of them, the others can.")
        return lines


def _overload(overload: Overload) -> list[str]:
    begin, end, capacity = overload.begin, overload.end, overload.capacity
    window = f"from time {_time(begin)} to {_time(end)}"
    if not overload.is_certain:
        heading = (
            f"Overfull at some moment {window}: however these tasks are placed, "
            f"they exceed the capacity of {capacity}."
        )
        return [heading, *[f"  {_task(task)}" for task in overload.tasks]]
    work = sum(task.demand * task.overlap(begin, end) for task in overload.tasks)
    heading = (
        f"Overfull {window}: these tasks need {work} units of work there, "
        f"and a capacity of {capacity} gives {capacity * (end - begin)}."
    )
    return [
        heading,
        *[f"  {_task(t)}, at least {t.overlap(begin, end)} of it there" for t in overload.tasks],
    ]


def _task(task: Task) -> str:
    least = "at least " if task.lct > task.lst + task.duration else ""
    return (
        f"{task.name}{', if present,' if task.is_optional else ''} uses {task.demand} for "
        f"{least}{task.duration} between {_time(task.est)} and {_time(task.lct)}"
    )


def _time(time: int) -> str:
    return str(time) if abs(time) < LARGEST >> 1 else "infinity" if time > 0 else "-infinity"
