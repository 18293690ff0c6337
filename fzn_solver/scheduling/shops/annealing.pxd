from libc.math cimport exp, log, pow
from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.heuristic cimport Heuristic
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.records cimport INFINITE
from fzn_solver.scheduling.shops.appraisal cimport Appraisal
from fzn_solver.scheduling.shops.dispatching cimport dispatch
from fzn_solver.scheduling.shops.elite cimport Elite
from fzn_solver.scheduling.shops.shop cimport Shop
from fzn_solver.scheduling.shops.tabu cimport Tabu
from fzn_solver.search.tree cimport Tree

cdef f64 JOBS, JOB_HEAT, MOST_IN_FIRST_RUN, FIRST_TEMPERATURE
cdef f64 FIRST_RUN, RUN_GROWTH, KICKS, HOT, COLD, STEERING, SWAPS, CHANGES, ANYWHERE, PATIENCE
cdef i64 FIRST_MEMBERS, STALE_RUNS, FARTHEST_JUMP
cdef f64 ANYWHERE_IF_SCATTERED


cdef class Annealing(Heuristic):
    cdef Tabu tabu
    cdef Shop shop
    cdef Appraisal appraisal
    cdef i32 size
    cdef f64 cost, length, acceptance, cooling, temperature, record
    cdef vector[i32] saved, path, mode
    cdef i64 moves_left
    cdef Elite elite
    cdef vector[i64] start, trial
    cdef bint pending

    cdef bint ready(self) noexcept
    cdef void work(self, i64 budget) except *
    cdef void offer_record(self) except *
    cdef void begin_run(self) noexcept
    cdef void accept(self, f64 cost) noexcept
    cdef void try_move(self) noexcept
    cdef void try_job(self) noexcept
    cdef bint is_accepted(self, f64 loss) noexcept
    cdef i32 pick_task(self) noexcept
    cdef i32 place_near(self, i32 task, i32 machine) noexcept
    cdef void adopt(self) except *
    cdef void forget(self) noexcept
