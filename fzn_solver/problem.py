"""A FlatZinc file, rid of what the loader does not know: floats, assumptions and several goals."""

from __future__ import annotations

from fzn_solver.parser.model import Model

TYPE_CHECKING = False
if TYPE_CHECKING:
    from fzn_solver.goals import Goal
    from fzn_solver.parser.values import Var
    from fzn_solver.scaling.scaled_model import ScaledModel


class Problem:
    """Each part is imported only if the model needs it. Variables keep their indices."""

    def __init__(self, model: Model) -> None:
        self.model = model  # for the loader
        self.scaling: ScaledModel | None = None
        self.goals: list[Goal] = []  # of a hierarchy; the model aims at the first
        self.assumptions: list[Var | bool] = []  # which the model enforces
        if "goal_hierarchy" in model.names:
            from fzn_solver.goals import read_goals

            self.goals = read_goals(model)
        if model.may_have_floats():
            self.scale()
        if self.goals:
            self.aim()
        self.unassuming = self.model  # without the assumptions, to find their core
        if "assume" in model.names or "fzn_assume" in model.names:
            from fzn_solver.loading.assumed import take_assumptions
            from fzn_solver.loading.enforcing import enforced

            self.assumptions = take_assumptions(self.model)
            self.model = enforced(self.model, self.assumptions)

    def scale(self) -> None:
        from fzn_solver.scaling.scaled_model import ScaledModel

        self.scaling = ScaledModel(self.model)
        self.model = self.scaling.model

    def aim(self) -> None:
        from fzn_solver.goals import aim_at, as_integers

        self.goals = as_integers(self.goals, self.scaling)
        if self.goals:
            aim_at(self.model, self.goals[0], self.scaling)

    def is_steered(self) -> bool:
        """Whether the model asks more of the search than any one optimum."""
        return bool(self.goals) or any("on_restart" in name for name in self.model.names)
