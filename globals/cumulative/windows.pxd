cimport cython

from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.globals.cumulative.records cimport *
from fzn_solver.globals.cumulative.tasks cimport Tasks
from fzn_solver.native cimport *


@cython.final
cdef class Explainer:
    cdef vector[Share] shares
    cdef vector[Keyed] order

    cdef void explain(
        self, Tasks tasks, Window window, i64 capacity, i32 pushed, i64 value, bint not_first,
        i32 position
    ) noexcept
    cdef i64 relax(self, i64 excess) noexcept
