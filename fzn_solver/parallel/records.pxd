from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer

from fzn_solver.native cimport i64

cdef extern from *:
    # Memory operations do not cross it, in the compiler or the processor.
    void fence "__sync_synchronize"() noexcept

ctypedef i64* Cells

cdef enum:
    MOST_SPLITS = 6  # literals in a cube

# A worker's page of the board: these cells, then its best solution, then its ring of clauses.
cdef enum:
    BEST, VERSION, WRITTEN
    NODES, FAILURES, RESTARTS, PROPAGATIONS, PEAK_DEPTH, NOGOODS, LITERALS, TICKS
    SPLIT_NUMBER, SPLIT  # its last proposal, as a view and a value for each literal
    PAGE_HEADER = SPLIT + 2 * MOST_SPLITS

cdef enum:
    RING = 1 << 17  # cells; a clause takes one for its size and two for each bound
    RING_MARGIN = 1024  # cells; more than the clause that its writer may be busy with

# A message to the coordinator is its length, and then (kind, value, source, values), marshalled.
cdef enum:
    LENGTH_BYTES = 8

# The kinds of message.
cdef enum:
    SOLUTION, BOUND, PROOF, NO_PROOF


# Valid for as long as the object keeps its memory.
cdef inline Cells address_of(object memory) except NULL:
    cdef Py_buffer view
    PyObject_GetBuffer(memory, &view, PyBUF_SIMPLE)
    cdef Cells cells = <Cells>view.buf
    PyBuffer_Release(&view)
    return cells
