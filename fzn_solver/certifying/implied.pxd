cimport cython

from fzn_solver.certifying.ledger cimport Ledger
from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.presolve.project cimport Project
from fzn_solver.scheduling.records cimport *
from fzn_solver.search.tree cimport Tree


@cython.final
cdef class Implied:
    cdef Ledger certificate
    cdef Tree tree
    cdef Project project
    cdef list edges


cdef class Overload(Propagator):
    cdef i64 capacity
    cdef vector[i32] starts
    cdef vector[i64] durations
    cdef i128 energy

    cdef void add(self, i32 start, i64 duration, i64 demand) noexcept
    cdef bint propagate(self) noexcept
