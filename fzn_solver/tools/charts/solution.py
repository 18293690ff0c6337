"""The picture of the schedule as one solution fills it, in plain Python for the chart."""

from __future__ import annotations

import cython

from fzn_solver.globals.cumulative.resource import Resource
from fzn_solver.scheduling.recovery.recover import recover

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import NONE, TRUE
    from fzn_solver.loading.terms import Terms
    from fzn_solver.native import Integer, i32, i64, vector
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.proposal import mode_in
    from fzn_solver.search.incumbent import Incumbent


class Solution:
    """Takes a model that is loaded and not searched, and the value of each of its variables."""

    def __init__(self, terms: Terms, values: list[int]) -> None:
        self.builder: Builder = terms.builder
        self.variables: dict[int, list[int]] = {}  # by view: those of the model that it stands for
        self.flags: dict[int, list[int]] = {}  # the same, by literal
        self.resources: list[Resource] = [
            r for r in self.builder.resources if isinstance(r, Resource)
        ]
        # By resource and row: the picture's task, or None.
        self.members: list[list[int | None]] = [[None] * len(r.starts) for r in self.resources]

        # By the picture's task.
        self.modes: vector[i32]
        self.successors: list[list[int]] = []
        self.windows: list[tuple[int, int]] = []  # its earliest and its latest start
        self.gaps: list[list[tuple[int, int]]] = []  # the first and last of starts it may not take

        picture = recover(terms, NONE) if self.builder.engine.propagate() else None
        self.picture: Picture = Picture() if picture is None else picture
        self.note_tasks()
        self.fix(terms, values)
        if picture is not None:
            self.add_written()

    def note_tasks(self) -> None:
        picture, origin = self.picture, self.picture.origin
        for task in range(picture.size):
            view = picture.start[task]
            self.windows.append((self.builder.lower(view), self.builder.upper(view)))
            self.successors.append([arc.task for arc in picture.successors[task] if arc.lag >= 0])
            self.gaps.append([(gap.low + origin, gap.high + origin) for gap in picture.gaps[task]])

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
                if terms.term[index] != TRUE:
                    self.flags.setdefault(terms.term[index], []).append(index)

    def add_written(self) -> None:
        """A machine that was written as pairs has the tasks whose modes put them on it."""
        builder, picture, one = self.builder, self.picture, self.builder.constant(1)
        incumbent = Incumbent(builder.engine, NONE, 1)
        incumbent.record("")
        self.resources = picture.resources[: picture.first_clique]
        self.members = []
        for r in range(picture.first_clique):
            self.members.append([None if task == NONE else task for task in picture.members[r]])
        for _ in picture.resources[picture.first_clique :]:
            self.resources.append(Resource([], [], [], [], one, True))
            self.members.append([])
        for task in range(picture.size):
            mode = mode_in(picture, incumbent, task)
            self.modes.push_back(mode)
            for use in picture.uses[mode]:
                if use.resource >= picture.first_clique:
                    machine = self.resources[use.resource]
                    machine.starts.append(picture.start[task])
                    machine.durations.append(builder.constant(picture.modes[mode].duration))
                    machine.demands.append(one)
                    machine.present.append(TRUE)
                    self.members[use.resource].append(task)

    def setup(self, resource: i32, earlier: i32, later: i32) -> int:
        """The time that a resource needs between two of the picture's tasks."""
        return self.picture.setup(resource, self.modes[earlier], self.modes[later])

    def value(self, view: i32) -> int:
        return self.builder.lower(view)

    def holds(self, literal: i32) -> bool:
        return self.builder.truth(literal) > 0
