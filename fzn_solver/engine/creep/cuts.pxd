from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.engine.relation cimport Relation
from fzn_solver.native cimport *

cdef i32 DRAFT


cdef class Cuts(Propagator):
    cdef vector[vector[Addend]] terms
    cdef vector[vector[Bound]] conditions
    cdef vector[i128] limits
    cdef vector[i64] scopes, used
    cdef vector[u8] heard
    cdef i64 calls

    cdef bint adopt(self) noexcept
    cdef void keep(self) noexcept
    cdef void listen(self, i32 view) noexcept
    cdef bint is_live(self, i32 cut) noexcept
    cdef bint propagate(self) noexcept
    cdef bint enforce(self, i32 cut) noexcept
    cdef void because_terms(self, i32 cut, i32 skip, i128 excess) noexcept
    cdef void relate(self, Relation relation, EventAddress event, i32 position) noexcept
