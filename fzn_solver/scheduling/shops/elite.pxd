cimport cython

from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.heuristic cimport Exchange
from fzn_solver.scheduling.records cimport INFINITE
from fzn_solver.scheduling.shops.jobs cimport Jobs
from fzn_solver.scheduling.shops.shop cimport Shop
from fzn_solver.search.chance cimport Chance

cdef i64 MOST_MEMBERS, FINE
cdef f64 NEAR, LEAST_SHARE


@cython.final
cdef class Elite:
    cdef Shop shop
    cdef Chance chance
    cdef i32 capacity, patience
    cdef i64 stale
    cdef vector[i64] priority
    cdef Jobs jobs
    cdef vector[f64] costs
    cdef vector[vector[i64]] starts
    cdef vector[vector[i32]] modes

    cdef bint is_full(self) noexcept
    cdef bint renew(self) noexcept
    cdef void clear(self) noexcept
    cdef void load(self, vector[i64] start, i32* mode) noexcept
    cdef void load_blend(self) noexcept
    cdef void load_kicked(self) noexcept
    cdef i64 distance(self, i32 member) noexcept
    cdef void share(self, Exchange exchange, f64 cost, vector[i64] start, vector[i32] mode) noexcept
    cdef void admit(self, f64 cost, vector[i64] start, vector[i32] mode) noexcept
