from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.branching cimport Brancher
from fzn_solver.search.records cimport *
from fzn_solver.search.restarts cimport Restarts
from fzn_solver.search.tree cimport Tree

cdef i64 WHOLE_DIVES, RESTART_SCALE, MOST_CRAWLS, CRAWL, LEAP_CONFLICTS


cdef class Plan:
    cdef public Brancher brancher, first
    cdef public Restarts restarts
    cdef public list relaxed, searched
    cdef public i64 percent_kept

    cdef Brancher current(self, Tree tree)


cdef class Leaps:
    cdef Tree tree
    cdef i64 crawls, stride, best, gap

    cdef i64 before_dive(self) noexcept
    cdef void after_dive(self) noexcept


cdef void keep_some(Tree tree, vector[i32] views, i64 percent) except *
