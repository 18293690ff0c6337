cimport cython

from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.assignment cimport Assignment
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.windows.packing cimport Packing
from fzn_solver.scheduling.windows.records cimport *


@cython.final
cdef class Window:
    cdef Packing packing
    cdef Picture picture
    cdef Assignment assignment
    cdef Builder builder
    cdef Engine engine
    cdef vector[i32] free, view
    cdef vector[vector[Option]] options
    cdef vector[i64] offset
    cdef i64 low, high, reach
    cdef i32 shift

    cdef void measure(self, i32 first, i32 end) noexcept
    cdef void add_free(self, i32 task) except *
    cdef void follow(self, i32 task, i32 view, i64 lag) except *
    cdef void precede(self, i32 tail, i32 head, i64 lag, i32 guard) except *
    cdef void add_lags(self) except *
    cdef void add_resources(self) except *
    cdef bint is_near(self, i32 task) noexcept
    cdef i32 pin(self, i32 task) except *
    cdef void add_rows(self, list[Resource] resources, i32 start, Option option) except *
    cdef void add_budgets(self) except *
    cdef i32 spent_by(self, i32 task, i32 budget) except *
    cdef void add_orderings(self) except *
    cdef void read(self) noexcept
