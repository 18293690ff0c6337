from libc.math cimport pow
from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.native cimport *
from fzn_solver.scheduling.heuristic cimport Heuristic
from fzn_solver.scheduling.kinds cimport has_choices
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.projects.bulldozing cimport Bulldozer
from fzn_solver.scheduling.projects.direction cimport Direction
from fzn_solver.scheduling.projects.generation cimport Generator
from fzn_solver.scheduling.records cimport INFINITE
from fzn_solver.search.tree cimport Tree

cdef i64 FEWEST, FIRST_MEMBERS, FIRST_CELLS, MOST_MEMBERS, MOST_CELLS, GENERATIONS, PLAIN_RULES
cdef i64 TURNS, STRETCHES, MOST_MOVES, MOST_CHANGES, REPAIR_SAMPLE, FIRST_REPAIR_SAMPLE
cdef f64 RADIUS, LEAST_SHARE, MOST_SHARE, LEAST_HASTE, MOST_HASTE, HASTE_STEP, MODE_NOISE
cdef f64 PATIENT_SIZE, PATIENCE, PATIENCE_WITH_MODES
cdef i64 PERSISTENCE, BY_LOAD, BY_BURDEN
cdef f64 FARTHEST_DUE


cdef class Population(Heuristic):
    cdef Generator generator
    cdef i32 size, capacity
    cdef vector[f64] costs, hastes, sums
    cdef vector[i32] modes, lists, zone
    cdef vector[i64] starts
    cdef f64 radius
    cdef vector[Keyed] sorting
    cdef i64 births, record_births

    cdef void work(self, i64 budget) except *
    cdef void forget(self) noexcept
    cdef void sample(self) noexcept
    cdef void trade(self) except *
    cdef void adopt(self) except *
    cdef void take_in(self, vector[i64] start, vector[i32] mode) except *
    cdef i32 pick(self) noexcept
    cdef void cross(self, i32 father, i32 mother, bint backwards) noexcept
    cdef void inherit_modes(self, i32 father, i32 mother) noexcept
    cdef i32 densest(self, i32 member, bint backwards, i32 count) noexcept
    cdef void mutate(self, Direction direction) noexcept
    cdef void admit(self) noexcept
