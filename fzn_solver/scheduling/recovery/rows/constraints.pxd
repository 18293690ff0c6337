cimport cython

from fzn_solver.loading.terms cimport Terms
from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model
from fzn_solver.parser.records cimport *
from fzn_solver.scheduling.recovery.rows.records cimport *


@cython.final
cdef class Constraints:
    cdef Terms terms
    cdef Model model
    cdef vector[u8] kinds, controlled, exact
    cdef vector[i32] candidates

    cdef i32 kind(self, i32 constraint) noexcept
    cdef bint is_asserted(self, i32 constraint) noexcept
    cdef bint is_exact(self, i32 constraint) noexcept
    cdef Node control(self, i32 constraint) noexcept
    cdef bint is_sum(self, i32 constraint) noexcept
    cdef void find_candidates(self) noexcept
    cdef i64 lower(self, i32 signed_variable) noexcept
    cdef i64 upper(self, i32 variable) noexcept
    cdef i64 baseline(self, i32 signed_variable) noexcept
