"""The checking mode: every explanation must be true when given, and imply its conclusion."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import BINARY, CHOSEN, CLAUSE, EDGE, NONE, Event
    from fzn_solver.native import i32, i64


class Audit:
    """Collects the explanations of a search, to be held against all solutions afterwards."""

    def __init__(self, engine: Engine) -> None:
        self.engine: Engine = engine
        self.claims: set[tuple[tuple[tuple[int, int], ...], tuple[int, int]]] = set()

    def inspect(self, conflict: bool) -> None:
        """Ask for every reason on the trail, as late as analysis might, at both extreme values."""
        engine = self.engine
        if not engine.explaining:
            raise ValueError("a search without learning keeps no explanations to audit")
        for position in range(engine.trail.size()):
            event = engine.trail[position]
            self.record(event, event.value, position)
            self.record(event, event.old + 1, position)
        if conflict and not engine.infeasible:
            event = engine.clash
            self.record(event, event.value, engine.trail.size())
            self.record(event, 1 - engine.lb[event.view ^ 1], engine.trail.size())

    def record(self, event: Event, value: i64, position: i32) -> None:
        engine = self.engine
        if event.cause == CHOSEN or event.cause == CLAUSE or event.cause == BINARY:
            return  # learnt clauses rightly exclude the solutions already found
        if engine.floor > 0 and event.cause == EDGE and event.hint >= engine.scope_edges:
            return  # a neighbourhood's own edges hold only in its scope
        if engine.floor > 0 and 0 <= engine.author(cython.address(event)) - engine.watchdog <= 1:
            return  # and so do the sums of cycles, by the watchdog and its cuts
        engine.reason.clear()
        engine.explain(cython.address(event), value, position)
        reason = [(bound.view, bound.value) for bound in engine.reason]
        engine.reason.clear()
        for view, least in reason:
            if engine.lb_before(view, position) < least:
                raise AssertionError(f"{reason} was not true when it gave {event.view, value}")
        self.claims.add((tuple(reason), (event.view, value)))

    def completed(self, values: list[int]) -> list[int]:
        """A solution, with the `x = v` variables that branching made after it was found."""
        known = len(values)
        values = values + [0] * (self.engine.ladders.size() - known)
        for variable in range(known):
            for rung in self.engine.ladders[variable]:
                if rung.equals != NONE and self.engine.meaning[rung.equals].view >> 1 >= known:
                    equal = self.engine.meaning[rung.equals].view >> 1
                    values[equal] = int(values[variable] == rung.value)
        return values

    def verify(self, solutions: list[list[int]]) -> None:
        """Raise if a solution (a value for each variable) breaks an explanation."""
        solutions = [self.completed(values) for values in solutions]
        satisfying: dict[tuple[int, int], int] = {}  # by bound: a bit for each solution
        everyone = _satisfying(solutions, 0, 0)
        for reason, conclusion in self.claims:
            for bound in (*reason, conclusion):
                if bound not in satisfying:
                    satisfying[bound] = _satisfying(solutions, bound[0], bound[1])
            witnesses = everyone & ~satisfying[conclusion]
            for bound in reason:
                witnesses &= satisfying[bound]
            if witnesses:
                witness = solutions[witnesses.bit_length() - 1]
                raise AssertionError(f"{reason} does not imply {conclusion}: see {witness}")


def _satisfying(solutions: list[list[int]], view: int, least: int) -> int:
    sign = -1 if view & 1 else 1
    bits = ["1" if sign * values[view >> 1] >= least else "0" for values in reversed(solutions)]
    return int("0" + "".join(bits), 2)
