cimport cython

from fzn_solver.checker.builtins cimport builtin_check
from fzn_solver.checker.globals cimport global_check
from fzn_solver.checker.records cimport Call, Check, Values, is_member, scalar
from fzn_solver.native cimport Keyed, i64, u8, vector
from fzn_solver.parser.model cimport Model


@cython.final
cdef class Checker:
    cdef Model model
    cdef vector[Check] checks
    cdef vector[u8] reified
    cdef vector[u8] implied
    cdef vector[Keyed] scratch

    cdef int look_up(self, i64 name) except -1
    cdef i64 violated(self, Values values) noexcept
