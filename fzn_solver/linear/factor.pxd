cimport cython

from libc.math cimport fabs

from fzn_solver.engine.records cimport *
from fzn_solver.linear.records cimport *
from fzn_solver.native cimport *

cdef f64 TINY, LEAST_PIVOT, THRESHOLD
cdef i64 MOST_CHANGES, ENTRIES_PER_FILLED, ENTRIES_PER_ROW


@cython.final
cdef class Factor:
    cdef i32 size
    cdef vector[vector[Entry]] rows, upper
    cdef vector[vector[i32]] columns
    cdef vector[i32] count, single_columns, single_rows, open, slot
    cdef vector[u8] is_done
    cdef vector[Pivot] pivots, lower, changes
    cdef vector[Entry] entries
    cdef i64 filled, ticks
    cdef vector[f64] result

    cdef void begin(self, i32 size) noexcept
    cdef void put(self, i32 row, i32 place, f64 value) noexcept
    cdef bint finish(self) noexcept
    cdef i32 shortest_column(self) noexcept
    cdef i32 find(self, i32 row, i32 place) noexcept
    cdef i32 best_row(self, i32 place) noexcept
    cdef f64 take(self, i32 row, i32 place) noexcept
    cdef bint eliminate(self, i32 row, i32 place) noexcept
    cdef void subtract(self, i32 target, i32 row, f64 multiple) noexcept
    cdef void change(self, i32 place, f64* column) noexcept
    cdef bint is_worn(self) noexcept
    cdef void forward(self, f64* values) noexcept
    cdef void backward(self, f64* values) noexcept
