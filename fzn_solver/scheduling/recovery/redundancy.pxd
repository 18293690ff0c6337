from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.picture cimport Picture


cdef void drop_implied_uses(Picture picture) except *
cdef void drop(Picture picture, i32 resource, vector[i32] users) noexcept
cdef bint is_implied_by_machines(Picture picture, i32 resource, vector[i32] users) except *
cdef bint is_one_job(Picture picture, vector[i32] users) noexcept
