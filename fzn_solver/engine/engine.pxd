cimport cython

from fzn_solver.engine.clauses cimport Clauses
from fzn_solver.engine.domains cimport Domains
from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.engine.precedences cimport Precedences
from fzn_solver.engine.records cimport *
from fzn_solver.engine.relation cimport Relation
from fzn_solver.engine.store cimport Store
from fzn_solver.native cimport *


@cython.final
cdef class Engine(Store):
    cdef Clauses clauses
    cdef Precedences precedences
    cdef Domains domains
    cdef readonly list propagators, remedies
    cdef vector[Handle] handles
    cdef vector[vector[Subscription]] subscriptions
    cdef vector[u8] weighted, queued, priority
    cdef vector[i64] headroom
    cdef vector[vector[i32]] queues
    cdef vector[i32] heads
    cdef i32 announced, vetted, recorded, scope_edges, scope_learnts
    cdef i32 watchdog
    cdef i64 began, alarm, patience
    cdef bint scope_leaned, sparing, eager
    cdef readonly bint infeasible
    cdef readonly i64 propagations, backtracks

    cdef void wake(self, i32 propagator) noexcept
    cdef void announce(self) noexcept
    cdef i32 next_propagator(self) noexcept
    cdef bint propagate(self) noexcept
    cdef bint run_to_fixpoint(self) noexcept
    cdef bint call(self, i32 propagator) noexcept
    cdef void set_alarm(self) noexcept
    cdef void drop_history(self) noexcept
    cdef void vet_root(self) noexcept
    cdef void record_root(self) noexcept
    cdef void record_inference(self, Event* event, i64 position, i64 first) noexcept
    cdef void record_event(self, Event* event, i64 value, i64 position, i64 first) noexcept
    cdef void decide(self, i32 view, i64 value) noexcept
    cdef void backtrack(self, i32 level) noexcept
    cdef void open_scope(self) noexcept
    cdef void close_scope(self) noexcept
    cdef bint impose(self, i32 view, i64 value) noexcept
    cdef void explain(self, EventAddress event, i64 value, i32 position) noexcept
    cdef void explain_conflict(self) noexcept
    cdef i32 author(self, EventAddress event) noexcept
    cdef void relate(self, Relation relation, i32 position) noexcept


cdef class Propagator:
    cdef Engine engine
    cdef i32 index

    cdef void subscribe(self, i32 view) noexcept
    cdef void subscribe_bounds(self, i32 view) noexcept
    cdef void subscribe_literal(self, i32 literal) noexcept
    cdef void subscribe_weighted(self, i32 view, i64 weight) noexcept
    cdef bint propagate(self) noexcept
    cdef void explain(self, i32 view, i64 value, i32 hint, i32 position) noexcept
    cdef void relate(self, Relation relation, EventAddress event, i32 position) noexcept
    cdef bint reads_trusted(self, i32 position) noexcept
