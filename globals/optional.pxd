from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *

cdef i64 MOST_IMPLIED, MOST_COPIES


cdef vector[i32] implied(Engine engine, i32 literal) noexcept
cdef bint is_among(i32 literal, vector[i32] literals) noexcept
cdef i32 equal_view(Engine engine, i32 view, i32 excluded, vector[i32] literals) noexcept
cdef bint is_copy(Engine engine, i32 view, i32 present) except *
