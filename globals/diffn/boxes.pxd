from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.globals.diffn.records cimport *
from fzn_solver.native cimport *

cdef vector[Extent] extents_of(Builder builder, list[Integer] origins, list[Integer] sizes) except *
cdef bint surely_before(Builder builder, Extent first, Extent second) noexcept
cdef i32 before(Builder builder, Extent first, Extent second) except -1
