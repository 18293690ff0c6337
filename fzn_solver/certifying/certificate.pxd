cimport cython

from fzn_solver.builtins.inequality cimport Inequality
from fzn_solver.certifying.naming cimport Naming
from fzn_solver.certifying.records cimport *
from fzn_solver.certifying.sheet cimport Sheet
from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.loading.terms cimport Terms
from fzn_solver.native cimport *
from fzn_solver.parser.records cimport *
from fzn_solver.reporting.checked cimport Checked


@cython.final
cdef class Certificate:
    cdef object file
    cdef readonly str failure
    cdef Builder builder
    cdef Engine engine
    cdef readonly Sheet sheet
    cdef readonly Naming naming
    cdef i32 objective
    cdef i64 sign, origin, posting
    cdef list origins, cycle
    cdef readonly list resources
    cdef Table clauses
    cdef vector[i64] edges, propagators, atoms, hints, lone
    cdef vector[u64] learnts
    cdef vector[Keyed] batch

    cdef list tags(self, i64 origin)
    cdef i64 add_row(self, i64 origin, i32 guard, object terms, object limit) except -1
    cpdef i64 edge_step(self, i64 index) except -1
    cdef i64 propagator_source(self, i64 index) except? -1
    cdef i64 clause_step(self, Bound* bounds, i64 size) except -1
    cdef void read_journal(self) except *
    cdef void add_learnt(self, Bound* bounds, i64 size) except *
    cdef void add_fact(self, Bound refuted) except *
    cdef bint is_given(self, Bound bound) except -1
    cdef i64 derive(self, Bound* bounds, i64 size) except -1
    cdef void prepare(self, Bound* record) except *
    cdef void add_atoms(self, Numbers target, i64 source, Bound* bounds, i64 size, bint every) except *
    cdef i64 write_inference(self, i64* cells) except -1
    cdef i64 write_nogood(self, i64* cells) noexcept


cdef u64 key_of(Bound* bounds, i64 size) noexcept
