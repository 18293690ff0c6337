from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.assignment cimport Assignment
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.projects.direction cimport Direction
from fzn_solver.scheduling.projects.generation cimport Generator

cdef i64 MOST_PUSHES, MOST_RAISES


cdef class Bulldozer(Generator):
    cdef vector[i32] pushes, turn_of, pile, raised
    cdef i32 turns

    cdef void begin(self, Direction direction) noexcept
    cdef void settle(self, Direction direction, i32 task) noexcept
    cdef void push_from(self, Direction direction, i32 source) noexcept
    cdef void take_out(self, Direction direction, i32 task) noexcept
    cdef void justify(self, bint backwards, i32 turns) noexcept
