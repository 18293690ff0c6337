from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.globals.by_variable cimport ByVariable
from fzn_solver.globals.diffn.boxes cimport extents_of
from fzn_solver.globals.diffn.records cimport *
from fzn_solver.native cimport *


cdef class Apart(ByVariable):
    cdef vector[Extent] extents
    cdef vector[i32] solid, boxes
    cdef vector[Core] known
    cdef i64 widest, tallest, backtracks
    cdef vector[u8] unchecked

    cdef bint visit(self, i32 k) noexcept
    cdef bint propagate(self) noexcept
    cdef void read(self, i32 box) noexcept
    cdef bint separate(self, i32 a, i32 b) noexcept
