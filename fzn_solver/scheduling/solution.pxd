cimport cython

from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.loading.terms cimport Terms
from fzn_solver.native cimport *
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.proposal cimport mode_in
from fzn_solver.search.incumbent cimport Incumbent


@cython.final
cdef class Solution:
    cdef Builder builder
    cdef readonly dict variables
    cdef readonly list resources

    cdef void fix(self, Terms terms, list[Integer] values) except *
    cdef void add_written(self, Picture picture) except *
    cpdef object value(self, i32 view)
    cpdef bint holds(self, i32 literal) except *
