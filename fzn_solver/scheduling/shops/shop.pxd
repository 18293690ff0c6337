cimport cython

from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.assignment cimport Assignment
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.records cimport *
from fzn_solver.scheduling.shops.records cimport *


@cython.final
cdef class Shop:
    cdef Picture picture
    cdef Assignment assignment
    cdef i32 size, low, high
    cdef vector[Operation] operations
    cdef vector[i32] end, tail, order, shifted
    cdef vector[vector[Arc]] predecessors
    cdef vector[i64] marks
    cdef vector[vector[i32]] sequences
    cdef vector[vector[Range]] breaks
    cdef bint interrupted
    cdef i64 stamp, ticks
    cdef vector[Keyed] sorting

    cdef void add_breaks(self) noexcept
    cdef void add_operations(self) noexcept
    cdef i32 machine_of(self, i32 mode) noexcept
    cdef i32 setup(self, i32 machine, i32 earlier, i32 later) noexcept
    cdef void link(self, i32 machine, i32 earlier, i32 later) noexcept
    cdef void take_out(self, i32 task) noexcept
    cdef void put_in(self, i32 task, i32 mode, i32 index) noexcept
    cdef bint move(self, i32 task, i32 mode, i32 index) noexcept
    cdef bint shift_later(self, i32 task) noexcept
    cdef bint shift_earlier(self, i32 task) noexcept
    cdef void gather_marked(self, i32 first, i32 end, i32 step) noexcept
    cdef i32 job_head(self, i32 task) noexcept
    cdef i32 job_cause(self, i32 task, i32 head) noexcept
    cdef i32 job_tail(self, i32 task) noexcept
    cdef i32 first_allowed(self, i32 task, i64 time) noexcept
    cdef void time_heads(self, i32 first) noexcept
    cdef void time_tails(self, i32 last) noexcept
    cdef void sort_by(self, i64* priority) noexcept
    cdef void clear(self) noexcept
    cdef void append(self, i32 task, i32 mode) noexcept
    cdef void load(self, i64* priority) noexcept
    cdef void read_starts(self, i64* start) noexcept
