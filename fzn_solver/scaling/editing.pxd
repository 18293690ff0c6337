cimport cython

from fzn_solver.native cimport *
from fzn_solver.parser.editing cimport Copy
from fzn_solver.parser.model cimport Model, Output
from fzn_solver.parser.records cimport *


@cython.final
cdef class Editor:
    cdef readonly Model original, model
    cdef readonly list float_calls
    cdef Copy copy
