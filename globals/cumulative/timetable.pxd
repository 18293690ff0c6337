from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.engine.relation cimport Relation
from fzn_solver.globals.cumulative.records cimport *
from fzn_solver.native cimport *
from fzn_solver.globals.cumulative.orders cimport relate_orders
from fzn_solver.globals.cumulative.profile cimport Profile
from fzn_solver.globals.cumulative.shapes cimport prune_shapes
from fzn_solver.globals.cumulative.tasks cimport Tasks


cdef class Timetable(Propagator):
    cdef Tasks tasks
    cdef Profile profile, reflection
    cdef vector[Task] known
    cdef vector[u8] unchecked
    cdef i64 capacity
    cdef bint reflected

    cdef bint propagate(self) noexcept
    cdef bint sweep(self) noexcept
    cdef bint push(self, Tasks tasks, Profile profile, i32 i) noexcept
    cdef void explain(self, i32 view, i64 value, i32 hint, i32 position) noexcept
    cdef void relate(self, Relation relation, EventAddress event, i32 position) noexcept
    cdef bint reads_trusted(self, i32 position) noexcept


cdef bint is_trusted(Tasks tasks, i32 view, i32 position) noexcept
