cimport cython

from fzn_solver.engine.records cimport NONE
from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model
from fzn_solver.parser.records cimport *
from fzn_solver.scheduling.recovery.rows.constraints cimport Constraints
from fzn_solver.scheduling.recovery.rows.records cimport *
from fzn_solver.scheduling.recovery.rows.conditions cimport Conditions, add_operand


@cython.final
cdef class Rows:
    cdef Constraints constraints
    cdef Conditions conditions
    cdef Model model
    cdef vector[Row] rows
    cdef vector[Term] terms, pending
    cdef vector[Addend] addends
    cdef vector[Atom] atoms, ends
    cdef vector[i32] votes, seen_in
    cdef vector[u8] is_start

    cdef void read(self) noexcept
    cdef void read_row(self, i32 constraint, i32 sign) noexcept
    cdef i128 read_operand(self, i128 coefficient, Node node) noexcept
    cdef bint read_term(self, i64 coefficient, i32 signed_variable, i64 least) noexcept
    cdef i32 elect_anchor(self) noexcept
    cdef bint place(self, Term* term, Atom atom, i32 anchor) noexcept
    cdef void index_end(self, i32 constraint) noexcept
    cdef bint match_end(self, Term* term) noexcept
    cdef bint is_usable(self, i32 amount) noexcept
    cdef void finish_row(self, i32 index) noexcept
