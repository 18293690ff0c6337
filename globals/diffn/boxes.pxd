from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.globals.diffn.records cimport *
from fzn_solver.native cimport *


cdef class Apart(Propagator):
    cdef vector[Extent] extents
    cdef vector[i32] solid
    cdef vector[i64] known
    cdef vector[u8] unchecked

    cdef bint propagate(self) noexcept
    cdef bint moved(self, i32 box) noexcept
    cdef bint separate(self, i32 a, i32 b) noexcept


cdef vector[Extent] extents_of(Builder builder, list[Integer] origins, list[Integer] sizes) except *
cdef bint surely_before(Builder builder, Extent first, Extent second) noexcept
cdef i32 before(Builder builder, Extent first, Extent second) except -1
