from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.shops.records cimport *

cdef i64 MOST_IN_WINDOWS, MOST_NEEDS


cpdef bint is_project(Picture picture) noexcept
cpdef bint is_led(Picture picture) noexcept
cpdef bint has_makespan(Picture picture) noexcept
cpdef bint is_one_time(Picture picture) noexcept
cpdef bint has_maximal_lags(Picture picture) noexcept
cpdef bint has_choices(Picture picture) noexcept
cpdef bint has_workloads(Picture picture) except *
cpdef bint has_windows(Picture picture) except *
cpdef bint is_only_makespan(Picture picture) noexcept
cpdef bint is_shop(Picture picture) noexcept
cdef bint takes_one_machine(Picture picture, i32 mode) noexcept
cdef bint is_short(Picture picture) noexcept
