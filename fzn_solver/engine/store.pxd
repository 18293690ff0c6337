from fzn_solver.engine.activity cimport Activity
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


cdef class Store:
    cdef vector[i64] lb, root, trusted
    cdef vector[i32] last, finger, cursor, only
    cdef vector[vector[Rung]] ladders
    cdef vector[Bound] meaning
    cdef vector[i8] truth
    cdef vector[i32] fresh, reopened, spare_atoms
    cdef vector[u8] pinned
    cdef Activity activity

    cdef vector[Event] trail
    cdef vector[Mark] marks
    cdef vector[Bound] reason, stored
    cdef vector[i64] notes
    cdef Event clash
    cdef vector[Bound] journal
    cdef readonly bint journaling
    cdef i32 running
    cdef readonly i32 level, floor
    cdef public bint explaining
    cdef readonly bint artificial, leaned
    cdef readonly i64 ticks

    cdef i32 add_variable(self, i64 low, i64 high) noexcept
    cdef i32 add_atom(self, i32 view, i64 value) noexcept
    cdef i32 rung_index(self, i32 variable, i64 value) noexcept
    cdef i32 find_literal(self, i32 view, i64 value) noexcept
    cdef i32 passing_literal(self, i32 view, i64 value) noexcept
    cdef i32 literal(self, i32 view, i64 value) noexcept
    cdef void rely_on_root(self, i32 view, i64 value) noexcept

    cdef bint assign(self, i32 view, i64 value, i32 cause, i32 hint) noexcept
    cdef void because(self, i32 view, i64 value) noexcept
    cdef void because_literal(self, i32 literal) noexcept
    cdef void because_bounds(self, i32 view) noexcept
    cdef bint deduce(self, i32 view, i64 value) noexcept
    cdef bint deduce_wide(self, i32 view, i128 value) noexcept
    cdef bint deduce_literal(self, i32 literal) noexcept
    cdef bint fail(self) noexcept

    cdef bint is_journaling(self) noexcept
    cdef void record(self, i32 kind, i32 who, i64 position, i64 first) noexcept

    cdef i64 lb_before(self, i32 view, i32 position) noexcept
    cdef bint was_true(self, i32 literal, i32 position) noexcept
    cdef i32 position_of(self, i32 view, i64 value) noexcept
    cdef i32 finger_of(self, i32 view) noexcept
    cdef void open_level(self) noexcept
    cdef void undo(self, i32 level) noexcept
