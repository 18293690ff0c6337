from fzn_solver.engine.records cimport *
from fzn_solver.engine.relation cimport Relation
from fzn_solver.globals.cumulative.tasks cimport Tasks
from fzn_solver.native cimport *

cdef void relate_orders(Tasks tasks, Relation relation, i32 view, i64 value, i32 position) noexcept
cdef bint relate_task(Tasks tasks, Relation relation, i32 i, i64 point, bint after, i32 position) noexcept
cdef i64 demand_at(Tasks tasks, i32 j, i64 point, i32 position) noexcept
