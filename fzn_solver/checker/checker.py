"""Evaluates every domain and constraint of a model under an assignment."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.checker.builtins import builtin_check
    from fzn_solver.checker.globals import global_check
    from fzn_solver.checker.records import Call, Check, Values, is_member, scalar
    from fzn_solver.native import Keyed, i64, u8, vector
    from fzn_solver.parser.model import Model


class Checker:
    """The caller has validated the types and lengths of the model's arguments."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.scratch: vector[Keyed]
        # By index in `model.names`.
        self.checks: vector[Check]
        self.reified: vector[u8]
        self.implied: vector[u8]
        self.checks.resize(len(model.names))
        self.reified.resize(len(model.names))
        self.implied.resize(len(model.names))
        for i in range(model.constraints.size()):
            if self.checks[model.constraints[i].name] == cython.NULL:
                self.look_up(model.constraints[i].name)

    def look_up(self, name: i64) -> cython.int:
        """Find the check and the form of a predicate."""
        full_name: str = self.model.names[name]
        self.reified[name] = full_name.endswith("_reif")
        self.implied[name] = full_name.endswith("_imp")
        base = (
            full_name.rpartition("_")[0] if self.reified[name] or self.implied[name] else full_name
        )
        check: Check = builtin_check(base)
        if check == cython.NULL:
            check = global_check(base)
        if check == cython.NULL:
            raise ValueError(f"the checker does not know the predicate {full_name}")
        self.checks[name] = check
        return 0

    def violated(self, values: Values) -> i64:
        """Return -1 if all holds, -2 - i if variable i is outside its domain, or else the index of
        the first false constraint. `values` has one for each variable; Booleans are 0 and 1.
        """
        call = cython.declare(Call)
        call.nodes = self.model.nodes.data()
        call.ranges = self.model.ranges.data()
        call.values = values
        call.scratch = cython.address(self.scratch)
        for i in range(self.model.variables.size()):
            domain = self.model.variables[i].domain
            if domain.size >= 0 and not is_member(cython.address(call), values[i], domain):
                return -2 - i
        for i in range(self.model.constraints.size()):
            name = self.model.constraints[i].name
            arguments = self.model.constraints[i].arguments
            call.arguments = call.nodes + arguments.value
            call.arity = arguments.size
            wanted: i64 = 1
            if self.reified[name] or self.implied[name]:
                call.arity -= 1
                wanted = scalar(cython.address(call), call.arity)
                if self.implied[name] and not wanted:
                    continue
            check: Check = self.checks[name]
            if check(cython.address(call)) != wanted:
                return i
        return -1

    def first_violated(self, values: list[int]) -> int:
        """`violated`, for Python callers."""
        if len(values) != self.model.variables.size():
            raise ValueError("expected one value for each variable")
        assignment = cython.declare(vector[i64])
        for value in values:
            assignment.push_back(value)
        return self.violated(assignment.data())
