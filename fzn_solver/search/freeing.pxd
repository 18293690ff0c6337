from libc.math cimport sqrt

from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.graph cimport Graph
from fzn_solver.search.neighbourhood cimport Neighbourhood
from fzn_solver.search.tree cimport Tree

cdef i32 SCATTERED, RELATED, RUNS, ONE_RUN, RUNS_BY_VALUE, ONE_RUN_BY_VALUE, PLAIN_KINDS
cdef i32 ONE_COSTLY, SEVERAL_COSTLY, ALL_KINDS
cdef i32 LEAST_RUNS, MOST_RUNS, FEWEST_TERMS, MOST_SEEDS, RINGS
cdef i64 MOST_FOLLOWED
cdef f64 FIRST_COSTLY_FREEDOM, LEAST_ODDS


cdef class Freeing(Neighbourhood):
    cdef vector[i32] views, frontier, index_of
    cdef vector[u8] free, met, crossed
    cdef vector[Keyed] sorting
    cdef Graph graph
    cdef vector[Addend] addends
    cdef vector[vector[i32]] rings

    cdef bint confine(self, i32 kind, f64 freedom) noexcept
    cdef i32 costly_variable(self) noexcept
    cdef void free_costly(self, i32 count, i32 seeds) noexcept
    cdef void spread(self, i32 variable, i32 ring) noexcept
    cdef void free_related(self, i32 count) noexcept
    cdef void free_runs(self, i32 count, i32 runs, bint by_value) noexcept
