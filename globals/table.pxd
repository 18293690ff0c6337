cimport cython

from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


@cython.final
cdef class Table:
    cdef Builder builder
    cdef i32 width, height, free
    cdef vector[i32] cells, group, sizes, chosen
    cdef vector[Keyed] order

    cdef void read(self, list[Integer] views, list[Integer] entries) except *
    cdef bint post_exceptions(self) noexcept
    cdef void merge_rows(self) noexcept
    cdef void group_without(self, i32 free, u64* hashes) noexcept
    cdef bint agree(self, i32 row, i32 other, i32 free) noexcept
    cdef void sort_column(self, i32 column) noexcept
    cdef void choose_literals(self) except *
    cdef void post_supports(self, i32 column) noexcept
    cdef void post_free_values(self) noexcept


cdef bint has_neighbours(vector[u8] missing, vector[vector[i32]] choices) noexcept
cdef u64 scramble(u64 bits) noexcept
