"""Reads the goals of a `goal_hierarchy`. `hierarchy.py` optimises them."""

from __future__ import annotations

import cython

from fzn_solver.parser.errors import InputError
from fzn_solver.parser.values import Annotation, FloatVar, Var

if not cython.compiled:
    from fzn_solver.native import i64
    from fzn_solver.parser.model import Model
    from fzn_solver.parser.records import BOOL_VAR, INT_VAR, MAXIMIZE, MINIMIZE, SATISFY, make_node

TYPE_CHECKING = False
if TYPE_CHECKING:  # and not the block above, in which Cython would warn of unknown types
    from typing import Any

    from fzn_solver.scaling.integers import Scaled
    from fzn_solver.scaling.scaled_model import ScaledModel

# Whether each kind of goal is maximised.
KINDS = {
    f"{kind}{sense}_goal": sense == "max"
    for kind in ("", "int_", "float_")
    for sense in ("min", "max")
} | {"sat_goal": True}


class Goal:
    def __init__(self, variable: Any, maximised: bool) -> None:
        self.variable = variable  # a `Var`, once floats have been scaled
        self.maximised = maximised
        self.scaled: Scaled | None = None  # how a float goal comes from that integer


def read_goals(model: Model) -> list[Goal]:
    """The solve item's own objective comes first. Constants are left out."""
    goals = []
    if model.goal != SATISFY:
        goals.append(Goal(model.decode(model.objective), model.goal == MAXIMIZE))
    for annotation in model.decode(model.search):
        if isinstance(annotation, Annotation) and annotation.name == "goal_hierarchy":
            if len(annotation.arguments) != 1 or not isinstance(annotation.arguments[0], list):
                raise InputError(f"{model.path}: goal_hierarchy takes one array of goals")
            goals += [read_goal(model, member) for member in annotation.arguments[0]]
    return [goal for goal in goals if isinstance(goal.variable, (Var, FloatVar))]


def read_goal(model: Model, member: object) -> Goal:
    if not (
        isinstance(member, Annotation)
        and member.name in KINDS
        and len(member.arguments) == 1
        and isinstance(member.arguments[0], (Var, FloatVar, int, float))
    ):
        name = member.name if isinstance(member, Annotation) else "a value"
        raise InputError(
            f"{model.path}: goal_hierarchy: {name} is no goal; "
            "use min_goal(x), max_goal(x) or sat_goal(b)"
        )
    return Goal(member.arguments[0], KINDS[member.name])


def aim_at(model: Model, goal: Goal, scaling: ScaledModel | None) -> None:
    """Make a goal the model's objective."""
    index: i64 = goal.variable.index
    model.objective = make_node(BOOL_VAR if model.variables[index].is_bool else INT_VAR, 0, index)
    model.goal = MAXIMIZE if goal.maximised else MINIMIZE
    if scaling is not None:
        scaling.objective = goal.scaled


def as_integers(goals: list[Goal], scaling: ScaledModel | None) -> list[Goal]:
    """Replace each float by the integer that stands for it. Constants are left out."""
    for goal in goals:
        if scaling is not None and isinstance(goal.variable, FloatVar):
            goal.scaled = scaling.scaled[goal.variable.index]
            goal.variable = goal.scaled.integer
    return [goal for goal in goals if isinstance(goal.variable, Var)]
