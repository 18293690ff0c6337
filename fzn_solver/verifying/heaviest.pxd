cimport cython

from fzn_solver.native cimport *
from fzn_solver.verifying.domains cimport Domains
from fzn_solver.verifying.records cimport *
from fzn_solver.verifying.resource cimport Resource


@cython.final
cdef class Together:
    cdef list tasks
    cdef i64 size
    cdef vector[i64] weight, free, demand
    cdef vector[u8] apart
    cdef vector[i32] candidates

    cdef bint has_room(self, i32 task) noexcept
    cdef void take(self, i32 task, i64 sign) noexcept
    cdef bint can_exceed(self, i64 first, i64 end, i64 limit) noexcept
