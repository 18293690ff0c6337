cimport cython

from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.loading.terms cimport Terms
from fzn_solver.native cimport *
from fzn_solver.scheduling.records cimport *
from fzn_solver.scheduling.recovery.lags cimport Lags
from fzn_solver.scheduling.recovery.probe cimport Probe
from fzn_solver.search.graph cimport Graph

cdef i64 MOST_CONDITIONS, PATIENCE, MOST_VALUES, MOST_MEMBERS
cdef i64 MOST_NEAR, MOST_USES


@cython.final
cdef class Pairs:
    cdef Terms terms
    cdef Lags lags
    cdef Probe probe
    cdef Engine engine
    cdef vector[Anchor] anchors
    cdef vector[Condition] conditions
    cdef dict between

    cdef list find_starts(self)
    cdef vector[Step] guarded_steps(self) except *
    cdef void find_anchors(self) except *
    cdef void tie(self, i32 view, Anchor anchor) noexcept
    cdef bint is_addition(self, Step step) noexcept
    cdef i64 distance(self, Condition condition) noexcept
    cdef bint may_be_positive(self, Condition condition) noexcept
    cdef dict find_shapes(self)
    cdef list two_way(self)
    cdef dict find_choosers(self, list[tuple[Integer, Integer]] pairs)
    cdef bint is_conditional(self, i32 index, i32 first, i32 second) except *
    cdef list context(self, Graph graph, i32 guard)
    cdef bint is_valid(self, Condition condition) noexcept
