from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


cdef class Audit:
    cdef Engine engine
    cdef readonly set claims

    cdef void inspect(self, bint conflict) except *
    cdef void record(self, Event event, i64 value, i32 position) except *
