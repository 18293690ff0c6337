cimport cython

from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.records cimport INFINITE
from fzn_solver.search.branching cimport Following
from fzn_solver.search.incumbent cimport Incumbent
from fzn_solver.search.records cimport *
from fzn_solver.search.tree cimport Tree

cdef f64 WIDE_GAP
cdef i64 CONFLICTS, REPAIRS, CLASHES


@cython.final
cdef class Proposer:
    cdef Tree tree
    cdef Engine engine
    cdef Picture picture
    cdef str name
    cdef vector[i64] start
    cdef vector[i32] mode
    cdef f64 target
    cdef i64 seen, refusals, clashes
    cdef Following following
    cdef vector[Keyed] sorting

    cdef bint has_news(self) noexcept
    cdef bint holds_modes(self) noexcept
    cdef f64 hope(self) noexcept
    cdef bint propose(self, i64* start, i32* mode, f64 cost) except *
    cdef bint is_no_better(self, i64* start, i32* mode) noexcept
    cdef void list_wishes(self, i64* start, i32* mode) noexcept
    cdef bint impose_wishes(self) except *


cdef i32 mode_in(Picture picture, Incumbent incumbent, i32 task) noexcept
