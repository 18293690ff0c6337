cimport cython

from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


@cython.final
cdef class Analysis:
    cdef Engine engine
    cdef bint journaling
    cdef vector[i64] needed, implied, level_stamp, failures
    cdef vector[i32] strongest, earlier, staying, touched, learnt
    cdef i32 level, pending, glue
    cdef bint sharing
    cdef vector[Bound] outbox
    cdef i64 stamp
    cdef readonly i64 conflicts, literals

    cdef bint learn(self) noexcept
    cdef void absorb(self) noexcept
    cdef void bump(self, i32 position) noexcept
    cdef void minimise(self, i32 uip) noexcept
    cdef bint follows(self, i32 position, i64 value, i32 before, i32 uip, i32 depth) noexcept
    cdef void record_learnt(self) noexcept
    cdef void assert_clause(self, i32 uip) noexcept
