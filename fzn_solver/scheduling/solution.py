"""The picture's resources as one solution fills them, for the chart."""

from __future__ import annotations

import cython

from fzn_solver.globals.cumulative.resource import Resource
from fzn_solver.scheduling.recovery.recover import recover

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import NONE, TRUE
    from fzn_solver.loading.terms import Terms
    from fzn_solver.native import Integer, i32, i64
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.proposal import mode_in
    from fzn_solver.search.incumbent import Incumbent


class Solution:
    """Takes a model that is loaded and not searched, and the value of each of its variables."""

    def __init__(self, terms: Terms, values: list[int]) -> None:
        self.builder: Builder = terms.builder
        self.variables: dict[int, list[int]] = {}  # by view: those of the model that it stands for
        self.resources: list[Resource] = [
            r for r in self.builder.resources if isinstance(r, Resource)
        ]
        picture = recover(terms, NONE) if self.builder.engine.propagate() else None
        self.fix(terms, values)
        if picture is not None:
            self.add_written(picture)

    def fix(self, terms: Terms, values: list[Integer]) -> None:
        """Integers go first: a Boolean may be false although what it implies is true."""
        engine, constants = self.builder.engine, set(self.builder.constants.values())
        for index in range(len(values)):
            view = terms.term[index]
            if not terms.model.variables[index].is_bool:
                value: i64 = values[index] - terms.offset[index]
                engine.impose(view, value)
                engine.impose(view ^ 1, -value)
                if view not in constants:
                    self.variables.setdefault(view, []).append(index)
        for index in range(len(values)):
            if terms.model.variables[index].is_bool:
                bound = engine.meaning[terms.term[index] ^ (values[index] == 0)]
                engine.impose(bound.view, bound.value)

    def add_written(self, picture: Picture) -> None:
        """A machine that was written as pairs has the tasks whose modes put them on it."""
        builder, one = self.builder, self.builder.constant(1)
        incumbent = Incumbent(builder.engine, NONE, 1)
        incumbent.record("")
        self.resources = picture.resources[: picture.first_clique]
        self.resources += [
            Resource([], [], [], [], one, True) for _ in picture.resources[picture.first_clique :]
        ]
        for task in range(picture.size):
            mode = mode_in(picture, incumbent, task)
            for use in picture.uses[mode]:
                if use.resource >= picture.first_clique:
                    machine = self.resources[use.resource]
                    machine.starts.append(picture.start[task])
                    machine.durations.append(builder.constant(picture.modes[mode].duration))
                    machine.demands.append(one)
                    machine.present.append(TRUE)

    def value(self, view: i32) -> int:
        return self.builder.lower(view)

    def holds(self, literal: i32) -> bool:
        return self.builder.truth(literal) > 0
