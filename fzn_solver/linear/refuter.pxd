cimport cython

from fzn_solver.builtins.inequality cimport Inequality
from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.linear.objective cimport ObjectiveSum
from fzn_solver.native cimport *
from fzn_solver.search.branching cimport Following
from fzn_solver.search.diving cimport deadline_of, dive
from fzn_solver.search.guided cimport ByActivity
from fzn_solver.search.portfolio cimport Strategy
from fzn_solver.search.records cimport *
from fzn_solver.search.tree cimport Tree

cdef i64 MOST_SHRUNK, SHRINK_CONFLICTS, RAISE_CONFLICTS, PROPOSAL_CONFLICTS


@cython.final
cdef class Refuter:
    cdef Strategy strategy
    cdef Tree tree
    cdef Engine engine
    cdef ByActivity brancher
    cdef Following following
    cdef i64 constant
    cdef vector[Addend] addends
    cdef i32 carrier, variables
    cdef vector[i32] sums
    cdef vector[Bound] core

    cdef i32 attempt(self, vector[Bound] bounds, i64 conflicts) except? -1
    cdef bint note_solution(self) noexcept
    cdef void find_sums(self) except *
    cdef void shrink(self, vector[Bound] core, i64 budget) except *
    cdef void raise_bound(self, i32 view) except *
