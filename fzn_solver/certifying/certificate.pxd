cimport cython

from fzn_solver.certifying.ledger cimport Ledger
from fzn_solver.certifying.records cimport *
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.reporting.checked cimport Checked


@cython.final
cdef class Certificate(Ledger):
    cdef readonly str failure
    cdef i64 origin
    cdef list cycle
    cdef Table clauses
    cdef vector[i64] atoms, hints, lone
    cdef vector[u64] learnts
    cdef vector[Keyed] batch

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
