"""One run of `pycumul explain`, from the files to the report."""

from __future__ import annotations

import subprocess
from collections.abc import Callable
from math import inf
from time import monotonic

from fzn_solver.explaining.conflict import Conflict
from fzn_solver.explaining.flattening import Flattener, Guarded, Question
from fzn_solver.explaining.report import UNKNOWN, Report
from fzn_solver.explaining.resources import Resource
from fzn_solver.parser.errors import InputError

PAUSE = 1.0  # seconds between two lines of progress


class Inquiry:
    """`log` gets the progress, and `offer` each report that would do if the run ended there."""

    def __init__(
        self, question: Question, log: Callable[[str], None], offer: Callable[[str], None]
    ) -> None:
        self.question = question
        self.log = log
        self.offer = offer
        self.flattener = Flattener(question)
        self.logged = -inf  # the time of the last line of progress
        self.size = inf  # of the set last offered

    def flatten(self) -> Guarded | None:
        """None if the time runs out."""
        self.log("flattening")
        try:
            return self.flattener.flatten()
        except subprocess.TimeoutExpired:
            return None

    def explain(self, guarded: Guarded) -> str:
        report = Report(guarded, self.question.better_than)
        self.size = inf
        self.log(f"solving; constraints: {len(guarded.guards)}")
        conflict = Conflict(guarded, lambda conflict: self.note(report, conflict))
        exists = conflict.exists()
        if not exists:
            return UNKNOWN if exists is None else report.satisfiable()
        conflict.minimise()
        self.offer(_text(report, conflict))
        if not conflict.members() and not self.flattener.reach.thorough:
            return self.blame_declarations() or _text(report, conflict)
        self.examine_resources(guarded, report, conflict)
        return _text(report, conflict)

    def examine_resources(self, guarded: Guarded, report: Report, conflict: Conflict) -> None:
        """Add to the report where each resource of the conflict is overfull."""
        switches = conflict.switches()
        for _, constraint in switches:
            if constraint.path in guarded.resources and not conflict.oracle.is_stopped():
                self.log(f"examining the resource at {constraint.heading(report.names)}")
                others = [guard for guard, other in switches if other is not constraint]
                if overload := Resource(guarded, constraint, others).overload():
                    report.overloads[constraint] = overload
                    self.offer(_text(report, conflict))

    def blame_declarations(self) -> str | None:
        """No guard was needed for the conflict, so try again with guards on the definitions."""
        self.flattener.reach.thorough = True
        try:
            guarded = self.flatten()
        except InputError:  # a definition may be all that bounds its variable
            return None
        text = UNKNOWN if guarded is None else self.explain(guarded)
        return None if text == UNKNOWN else text

    def note(self, report: Report, conflict: Conflict) -> None:
        size = len(conflict.smallest())
        if size < self.size:
            self.size = size
            self.offer(_text(report, conflict))
        if monotonic() - self.logged >= PAUSE:
            self.logged = monotonic()
            self.log(
                f"no solution; the set is down to {size}, with {len(conflict.needed)} confirmed"
            )


def _text(report: Report, conflict: Conflict) -> str:
    constraints = [constraint for _, constraint in conflict.switches()]
    leaned = conflict.leaned or conflict.oracle.engine.leaned
    return report.conflict(constraints, not conflict.doubtful, leaned)
