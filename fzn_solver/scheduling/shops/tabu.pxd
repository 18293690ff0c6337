from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.native cimport *
from fzn_solver.scheduling.heuristic cimport Heuristic
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.shops.dispatching cimport dispatch
from fzn_solver.scheduling.shops.elite cimport Elite
from fzn_solver.scheduling.shops.moves cimport Moves
from fzn_solver.scheduling.shops.records cimport *
from fzn_solver.scheduling.shops.shop cimport Shop
from fzn_solver.search.tree cimport Tree

cdef i64 FIRST_MEMBERS, STALE_RUNS, LONGEST_RUN
cdef f64 RUN_LENGTH, GROWTH, PATIENCE
cdef i64 REPAIR_SAMPLE, FOR_RUN
cdef f64 REPAIR_HASTE


cdef class Tabu(Heuristic):
    cdef Shop shop
    cdef Moves moves
    cdef i32 size, record, offered
    cdef vector[i64] priority, start
    cdef bint running, pending
    cdef f64 run_length
    cdef i64 runs, deadline, missed
    cdef vector[i32] mode
    cdef Elite elite

    cdef void work(self, i64 budget) except *
    cdef void note_record(self, i32 makespan) noexcept
    cdef void offer_record(self) except *
    cdef void begin_run(self) noexcept
    cdef void run_from_here(self) noexcept
    cdef void adopt(self) except *
    cdef void forget(self) noexcept
