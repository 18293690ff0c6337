from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.heuristic cimport Heuristic
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.windows.packing cimport Packing
from fzn_solver.scheduling.windows.window cimport Window
from fzn_solver.search.branching cimport Brancher, Following
from fzn_solver.search.chance cimport Chance
from fzn_solver.search.guided cimport ByActivity
from fzn_solver.search.incumbent cimport Incumbent
from fzn_solver.search.records cimport *
from fzn_solver.search.tree cimport Tree

cdef i64 MEMBERS, CONFLICTS, SLOWED_CONFLICTS, BUILDING, WAIT
cdef f64 PATIENT_SIZE, SLOWING, STALLING, ENDING, FROM_THE_BEST
cdef f64 FIRST_WIDTH, LEAST_WIDTH, GROWTH, SHUFFLE, NEW_MODE, TOLERANCE, PATIENCE
cdef f64 LEAST_PART, PART_SPREAD


cdef class Rebuilding(Brancher):
    cdef i32 shift
    cdef ByActivity active
    cdef Following listing

    cdef bint decide(self) noexcept


cdef class Pool(Heuristic):
    cdef Packing packing
    cdef f64 width, duration
    cdef i64 record
    cdef f64 stale
    cdef vector[vector[i64]] starts
    cdef vector[vector[i32]] modes

    cdef bint ready(self) noexcept
    cdef void adopt(self) noexcept
    cdef void forget(self) noexcept
    cdef void store(self) noexcept
    cdef void begin_walk(self, vector[i64] start, vector[i32] mode) noexcept
    cdef void next_walk(self) noexcept
    cdef i64 makespan(self) noexcept
    cdef void work(self, i64 budget) except *
    cdef i64 tolerated(self) noexcept
    cdef bint vary(self, i64 slack) except *
    cdef bint search(self, Window window) except *
