from fzn_solver.engine.records cimport *
from fzn_solver.globals.cumulative.records cimport *
from fzn_solver.native cimport *
from fzn_solver.globals.cumulative.profile cimport Profile
from fzn_solver.globals.cumulative.tasks cimport Tasks

cdef bint prune_shapes(Tasks tasks, Profile profile) noexcept
cdef bint prune_demand(Tasks tasks, Profile profile, i32 i) noexcept
cdef bint prune_duration(Tasks tasks, Profile profile, i32 i) noexcept
cdef bint fits_somewhere(Tasks tasks, Profile profile, i32 i, bint explain) noexcept
cdef void because_full(Tasks tasks, i32 i, i64 c, i64 first, i64 last) noexcept
