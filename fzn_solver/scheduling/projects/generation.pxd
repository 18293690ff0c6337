from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.assignment cimport Assignment
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.projects.calendar cimport Calendar, make_calendar
from fzn_solver.scheduling.projects.direction cimport Direction
from fzn_solver.scheduling.records cimport *
from fzn_solver.search.chance cimport Chance

cdef f64 REVISION, HARMLESS


cdef class Generator:
    cdef Picture picture
    cdef Assignment assignment
    cdef Chance chance
    cdef Direction forward, backward
    cdef i64 mirror
    cdef f64 cost, faults, haste
    cdef bint strict
    cdef Calendar calendar
    cdef vector[i32] pinned, waiting
    cdef vector[u8] fussy
    cdef vector[i64] earliest, allowance

    cdef void generate(self, Direction direction) noexcept
    cdef void begin(self, Direction direction) noexcept
    cdef void place(self, Direction direction, i32 task, i64 earliest) noexcept
    cdef i64 first_allowed(self, Direction direction, i32 mode, i64 time) noexcept
    cdef i64 end_in(self, Direction direction, i32 mode, i64 earliest) noexcept
    cdef void choose_mode(self, Direction direction, i32 task, i64 earliest) noexcept
    cdef void settle(self, Direction direction, i32 task) noexcept
    cdef void evaluate(self) noexcept
    cdef void order_by_start(self, Direction direction) noexcept
    cdef void anchor(self) noexcept
    cdef void turn(self, Direction done, Direction following) noexcept
    cdef void justify(self, bint backwards, i32 turns) noexcept
    cdef void postpone(self) noexcept
