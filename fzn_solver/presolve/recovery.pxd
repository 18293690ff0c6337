from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.scheduling.project cimport Project
from fzn_solver.search.scheduling.records cimport *

cdef void rely_on(Engine engine, i32 literal) noexcept
cdef void find_arcs(Engine engine, Project project, i32 objective) noexcept
cdef bint sort_topologically(Project project) noexcept
