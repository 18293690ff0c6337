cimport cython

from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.shops.critical cimport CriticalPath
from fzn_solver.scheduling.shops.records cimport *
from fzn_solver.scheduling.shops.shop cimport Shop
from fzn_solver.search.chance cimport Chance

cdef i64 LONGEST_JUMP, TABU_CELLS, TENURE, TASKS_PER_TENURE, TENURE_SPREAD, MODE_TENURE
cdef i64 MODE_SPREAD
cdef f64 WORKLOAD
cdef i64 TENURE_SIZE


@cython.final
cdef class Moves:
    cdef Shop shop
    cdef Chance chance
    cdef vector[i32] order_tabu, mode_tabu
    cdef CriticalPath critical
    cdef Link* path
    cdef i32 iteration, tenure, record, machine, ties, spares
    cdef bint has_setups
    cdef Move best, spare

    cdef void forget(self) noexcept
    cdef bint step(self, i32 makespan, i32 record) except *
    cdef void consider(self, i32 estimate, i32 task, i32 mode, i32 index, bint tabu) noexcept
    cdef inline i32 cell(self, i32 earlier, i32 later) noexcept
    cdef void forbid_undoing(self, Move move) noexcept
    cdef bint may_follow(self, i32 task, i32 other) noexcept
    cdef bint may_precede(self, i32 task, i32 other) noexcept
    cdef bint has_no_path(self, i32 source, i32 target) noexcept
    cdef void enter(self, i32 machine) noexcept
    cdef inline i32 setup(self, i32 earlier, i32 later) noexcept
    cdef void try_blocks(self) noexcept
    cdef void try_block(self, i32 first, i32 last) noexcept
    cdef void try_onward(self, i32 source, i32 last) noexcept
    cdef void try_rear(self, i32 first, i32 last, bint front) noexcept
    cdef inline i32 estimate(
        self, i32 previous, Segment segment, i32 following, i32 first, i32 last
    ) noexcept
    cdef inline void try_later(self, i32 source, i32 target, Segment passed) noexcept
    cdef inline void try_earlier(self, i32 source, i32 target, Segment passed) noexcept
    cdef void try_machines(self, Link link) noexcept
    cdef void try_machine(self, Link link, i32 mode, i32 vacated, i32 extra) noexcept
