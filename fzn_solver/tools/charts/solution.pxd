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
    cdef Picture picture
    cdef vector[i32] modes
    cdef readonly dict variables, flags
    cdef readonly list resources, members, successors, gaps, windows

    cdef void note_tasks(self) except *
    cdef void fix(self, Terms terms, list[Integer] values) except *
    cdef void add_written(self) except *
    cpdef object setup(self, i32 resource, i32 earlier, i32 later)
    cpdef object value(self, i32 view)
    cpdef bint holds(self, i32 literal) except *
