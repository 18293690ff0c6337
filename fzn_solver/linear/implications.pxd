cimport cython

from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.linear.program cimport Program
from fzn_solver.linear.records cimport *
from fzn_solver.linear.tableau cimport Tableau
from fzn_solver.native cimport *
from fzn_solver.search.tree cimport Tree

cdef f64 LEAST_VALUE, LEAST_BREACH
cdef i64 MOST_FIXINGS, MOST_ROWS, PRECISION


@cython.final
cdef class Implications:
    cdef Tree tree
    cdef Engine engine
    cdef Tableau tableau
    cdef Program program
    cdef vector[Keyed] fixings, breaches
    cdef vector[i32] place, lost, clique
    cdef vector[u8] excludes
    cdef vector[i64] low, high
    cdef i64 until

    cdef f64 truth(self, i32 fixing) noexcept
    cdef void add_fixing(self, i64 weight, i32 fixing) noexcept
    cdef void separate(self, i64 budget) except *
    cdef void list_fixings(self) noexcept
    cdef bint has_time(self) noexcept
    cdef bint probe(self, i32 fixing) except -1
    cdef void list_moved(self) noexcept
    cdef void note_all(self, i32 fixing) noexcept
    cdef i64 moved(self, i32 column, i32 from_top) noexcept
    cdef void note(self, i32 fixing, i32 column, i32 from_top) noexcept
    cdef void write(self, i32 fixing, i32 column, i32 from_top) noexcept
    cdef void find_cliques(self) except *
    cdef void extend(self) except *
