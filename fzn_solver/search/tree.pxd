cimport cython

from fzn_solver.engine.analysis cimport Analysis
from fzn_solver.engine.audit cimport Audit
from fzn_solver.engine.forgetting cimport forget_atoms, forget_clauses
from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.assumptions cimport Assumptions
from fzn_solver.search.branching cimport Brancher
from fzn_solver.search.chance cimport Chance
from fzn_solver.search.detour cimport Detour
from fzn_solver.search.enumeration cimport Enumeration
from fzn_solver.search.guided cimport Remaining
from fzn_solver.search.incumbent cimport Incumbent
from fzn_solver.search.records cimport *


@cython.final
cdef class Tree:
    cdef readonly Engine engine
    cdef readonly Analysis analysis
    cdef readonly Incumbent incumbent
    cdef readonly Chance chance
    cdef readonly Remaining remaining
    cdef public Audit audit
    cdef public object certificate
    cdef readonly Enumeration enumeration
    cdef readonly Detour detour
    cdef bint faithful
    cdef readonly bint keeps_ties
    cdef Bound assumption
    cdef Assumptions assumptions
    cdef i32 guest
    cdef i64 deadline, clause_limit, atom_limit, simplify_at
    cdef readonly i64 solutions, nodes, failures, restarts, peak_depth
    cdef readonly bint complete

    cdef bint finished(self) noexcept
    cdef i32 propagate(self) except -1
    cdef bint probe(self, Bound bound, str source) except -1
    cdef bint branch(self, Brancher brancher) noexcept
    cdef i32 explore(self, Brancher brancher, i64 limit) except -1
    cdef bint admits_tie(self) noexcept
    cdef bint is_at_best(self) noexcept
    cdef i64 atoms_in_use(self) noexcept
    cdef void tidy(self) noexcept
    cpdef bint return_to_root(self, str source) except -1
    cdef void accept(self, str source) except *
    cdef i32 run(self, Brancher brancher, i64 conflicts, str source) except -1
