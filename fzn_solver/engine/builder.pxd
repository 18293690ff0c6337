cimport cython

from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


@cython.final
cdef class Builder:
    cdef readonly Engine engine
    cdef readonly list resources, links, reporters
    cdef readonly dict settings
    cdef public object certificate
    cdef dict tables, constants, views_of_literals
    cdef set encoded
    cdef vector[i32] clause

    cpdef i32 variable(self, i64 low, i64 high) except -1
    cpdef i32 constant(self, Integer value) except -1
    cpdef i32 boolean(self) except -1
    cpdef i32 as_integer(self, i32 literal) except -1
    cpdef i64 lower(self, i32 view) noexcept
    cpdef i64 upper(self, i32 view) noexcept
    cpdef bint is_fixed(self, i32 view) noexcept
    cpdef bint is_bounded(self, i32 view) noexcept
    cpdef i32 truth(self, i32 literal) noexcept
    cpdef i32 at_least(self, i32 view, Integer value) except -1
    cpdef i32 at_most(self, i32 view, Integer value) except -1
    cpdef i32 equals(self, i32 view, Integer value) except -1
    cpdef void restrict(self, i32 view, Integer low, Integer high) except *
    cpdef bint encode_values(self, i32 view, i64 most) except -1
    cpdef void remove(self, i32 view, Integer low, Integer high) except *
    cpdef void add_clause(self, list[Integer] literals) except *
    cpdef void add_binary(self, i32 first, i32 second) noexcept
    cpdef void add_ternary(self, i32 first, i32 second, i32 third) noexcept
    cpdef void add_precedence(self, i32 tail, i32 head, i64 offset, i32 guard) except *
    cdef void post_clause(self) noexcept


cdef i64 clamp(Integer value) except? -1
