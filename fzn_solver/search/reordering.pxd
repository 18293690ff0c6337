from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.branching cimport Following
from fzn_solver.search.guided cimport ByActivity
from fzn_solver.search.incumbent cimport Incumbent
from fzn_solver.search.neighbourhood cimport Neighbourhood
from fzn_solver.search.tree cimport Tree

cdef i32 WITHIN, SCATTERED, KINDS
cdef i64 NARROWEST, FEWEST_EDGES, PARKED


cdef class Ordering(ByActivity):
    cdef Following following

    cdef bint decide(self) noexcept


cdef class Reordering(Neighbourhood):
    cdef Ordering ordering
    cdef vector[Edge] edges
    cdef vector[i32] times
    cdef vector[u8] free, parked
    cdef vector[Keyed] sorting

    cdef void find_edges(self) noexcept
    cdef bint is_time(self, i32 view) noexcept
    cdef bint ready(self) noexcept
    cdef bint confine(self, i32 kind, f64 freedom) noexcept
    cdef void choose_times(self, i32 kind, f64 freedom) noexcept
