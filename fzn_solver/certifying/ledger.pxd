from fzn_solver.builtins.inequality cimport Inequality
from fzn_solver.certifying.naming cimport Naming
from fzn_solver.certifying.sheet cimport Sheet
from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.loading.terms cimport Terms
from fzn_solver.native cimport *
from fzn_solver.parser.records cimport *


cdef class Ledger:
    cdef object file
    cdef Builder builder
    cdef Engine engine
    cdef readonly Sheet sheet
    cdef readonly Naming naming
    cdef i32 objective
    cdef i64 sign, posting
    cdef list origins
    cdef readonly list resources
    cdef vector[i64] edges, propagators

    cdef list tags(self, i64 origin)
    cdef i64 add_row(self, i64 origin, i32 guard, object terms, object limit) except -1
    cpdef i64 edge_step(self, i64 index) except -1
    cdef i64 propagator_source(self, i64 index) except? -1
