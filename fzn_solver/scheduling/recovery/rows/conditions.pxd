cimport cython

from fzn_solver.engine.records cimport NONE
from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model
from fzn_solver.parser.records cimport *
from fzn_solver.scheduling.recovery.rows.constraints cimport Constraints
from fzn_solver.scheduling.recovery.rows.records cimport *


@cython.final
cdef class Conditions:
    cdef Constraints constraints
    cdef Model model
    cdef vector[i32] first_cause
    cdef vector[Cause] causes
    cdef vector[Atom] atoms
    cdef i64 value
    cdef i32 factor, steps

    cdef void index_causes(self) noexcept
    cdef void index_definition(self, i32 constraint) noexcept
    cdef void index_use(self, i32 constraint) noexcept
    cdef void add_cause(self, Node node, bint negated, i32 constraint) noexcept
    cdef bint find(self, i32 signed_variable) noexcept
    cdef bint find_conjuncts(self, i32 constraint) noexcept
    cdef bint follow(self, i32 signed_variable, i32 source) noexcept
    cdef bint make(self, Node node, bint truth, i32 source) noexcept
    cdef bint raise_integer(self, i32 signed_variable, i32 constraint) noexcept
    cdef bint raise_product(self, i32 constraint) noexcept
    cdef bint force(self, i32 variable, bint truth, i32 constraint) noexcept
    cdef bint set_operands(self, i32 constraint, bint truth, i32 spared) noexcept
    cdef bint compare(self, i32 constraint, bint truth) noexcept
    cdef bint add_inequality(self, i32 constraint, i32 sign, i64 gap) noexcept


cdef bint add_operand(Atom* atom, i64 weight, Node node) noexcept
