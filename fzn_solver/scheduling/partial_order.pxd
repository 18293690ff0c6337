from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.proposal cimport mode_in
from fzn_solver.scheduling.records cimport *
from fzn_solver.search.neighbourhood cimport Neighbourhood
from fzn_solver.search.tree cimport Tree

cdef i64 SCATTERED, ONE_STRETCH, TWO_STRETCHES, BY_RESOURCE, LINKED, KINDS, FEWEST_FREE


cdef class PartialOrder(Neighbourhood):
    cdef Picture picture
    cdef vector[i32] capacity
    cdef vector[vector[Booking]] bookings
    cdef vector[vector[i32]] linked
    cdef vector[u8] free
    cdef vector[Keyed] sorting, holders

    cdef bint confine(self, i32 kind, f64 freedom) noexcept
    cdef void choose(self, i32 kind, f64 freedom) noexcept
    cdef void free_by_resource(self, i32 count) noexcept
    cdef void free_stretches(self, i32 stretches, i32 length, bint shuffled) noexcept
    cdef void free_linked(self, i32 count) noexcept
    cdef bint holds(self, Bound bound) noexcept
    cdef bint keep_task(self, i32 task) noexcept
    cdef void chain(self, i32 resource) noexcept
