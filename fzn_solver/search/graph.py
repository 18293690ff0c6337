"""Which variables of the engine meet in which constraints of the model."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.native import i32, vector


class Graph:
    """`loading/structure.py` lists the members of each constraint, and then closes it."""

    def __init__(self) -> None:
        self.first: vector[i32]  # by constraint, into `members`
        self.members: vector[i32]
        self.first_use: vector[i32]  # by variable, into `uses`
        self.uses: vector[i32]

    def close(self, variables: i32) -> None:
        """Fill in the variables' side, once all constraints are listed."""
        self.first.push_back(self.members.size())
        self.first_use.assign(variables + 1, 0)
        for variable in self.members:
            self.first_use[variable] += 1
        for variable in range(variables):
            self.first_use[variable + 1] += self.first_use[variable]
        self.uses.resize(self.members.size())
        for constraint in range(self.first.size() - 1):
            for k in range(self.first[constraint], self.first[constraint + 1]):
                self.first_use[self.members[k]] -= 1
                self.uses[self.first_use[self.members[k]]] = constraint
