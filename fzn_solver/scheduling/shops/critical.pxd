cimport cython

from fzn_solver.native cimport *
from fzn_solver.scheduling.shops.records cimport *
from fzn_solver.scheduling.shops.shop cimport Shop
from fzn_solver.search.chance cimport Chance


@cython.final
cdef class CriticalPath:
    cdef Shop shop
    cdef Chance chance
    cdef vector[i32] last_tasks
    cdef vector[Link] links

    cdef i32 makespan(self) noexcept
    cdef void trace(self, i32 makespan) noexcept
