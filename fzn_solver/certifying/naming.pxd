cimport cython

from fzn_solver.certifying.records cimport *
from fzn_solver.certifying.sheet cimport Sheet
from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


@cython.final
cdef class Naming:
    cdef Builder builder
    cdef Engine engine
    cdef Sheet sheet
    cdef Table numbers
    cdef vector[i64] known
    cdef dict names, aliases, pending, ranges

    cdef void note(self, Bound bound) noexcept
    cdef bint is_known(self, Bound bound) noexcept
    cdef bint is_constant(self, i32 view) except -1
    cdef i64 atom(self, Bound bound) except 0
    cdef i64 add_atom(self, i32 view, i64 value) except 0
