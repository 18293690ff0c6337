cimport cython

from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.shops.shop cimport Shop


@cython.final
cdef class Jobs:
    cdef Shop shop
    cdef vector[vector[Range]] busy

    cdef void shift_one(self, i64* start) noexcept
    cdef void pack(self, i64* start) noexcept
    cdef i64 book(self, i32 mode, i64 time) noexcept
