cimport cython

from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model
from fzn_solver.parser.records cimport *


@cython.final
cdef class Copy:
    cdef readonly Model original, model
    cdef dict name_indices

    cdef i32 name_index(self, str name) except -1
    cdef Node encode(self, object value) except *
    cdef Node store(self, i32 kind, list values) except *
