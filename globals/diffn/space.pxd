cimport cython

from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.globals.diffn.boxes cimport extents_of
from fzn_solver.globals.diffn.records cimport *
from fzn_solver.native cimport *


@cython.final
cdef class Space:
    cdef Engine engine
    cdef vector[Extent] extents
    cdef vector[i32] sizes, solid
    cdef vector[Region] regions, crossed
    cdef vector[Keyed] order
    cdef i64 along, across

    cdef bint is_placed(self, i32 box) noexcept
    cdef Region origins(self, i32 box, i32 axis, i32 position) noexcept
    cdef void collect(self, i32 box, i32 axis, Region window, i32 position) noexcept
    cdef bint sweep(self, i32 box, i32 axis, Region window) noexcept
    cdef i64 climb(self, Region window) noexcept
