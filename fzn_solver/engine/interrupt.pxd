from fzn_solver.native cimport *

cdef bint stop_requested

cpdef void request_stop(bint stop) noexcept
