cimport cython

from fzn_solver.native cimport i32, i64, sort, vector
from fzn_solver.parser.model cimport Model, Output
from fzn_solver.parser.records cimport (
    ARRAY, ATOM, BOOL, BOOL_VAR, CALL, FLOAT, INT, INT_VAR, MAXIMIZE, MINIMIZE, SET, STRING,
    Constraint, Node, Variable, make_node,
)
from fzn_solver.parser.sets cimport contains, extended, intersection, range_set
from fzn_solver.parser.symbols cimport SymbolTable
from fzn_solver.parser.tokens cimport (
    UNDECLARED, WORD_BOOL, WORD_DEFINED, WORD_FLOAT, WORD_INT, WORD_INTRODUCED, WORD_MINIMIZE,
    WORD_OUTPUT_ARRAY, WORD_OUTPUT_VAR, WORD_SATISFY, WORD_SET, Meaning, Text,
)


@cython.final
cdef class Builder:
    cdef Model model
    cdef SymbolTable symbols
    cdef vector[Meaning] meanings
    cdef dict name_indices
    cdef bint has_solve
    cdef vector[Node] stack
    cdef vector[i64] members
    cdef i64 offset
    cdef i32 line
    cdef Node domain
    cdef Node index_sets
    cdef bint is_output, introduced, defined
    cdef i32 annotation
    cdef i64 annotation_start
    cdef bint muted

    cdef i32 intern(self, Text text, i64 length) noexcept
    cpdef i32 symbol(self, bytes spelling) except -1
    cdef i32 name_of(self, i32 symbol) except -1
    cdef i32 name_index(self, str name) except -1

    cpdef void begin_item(self, i64 offset, i32 line) noexcept
    cpdef void push_int(self, i64 value) noexcept
    cpdef void push_bool(self, bint value) noexcept
    cpdef int push_float(self, str text) except -1
    cpdef int push_string(self, str text) except -1
    cpdef void push_range(self, i64 low, i64 high) noexcept
    cpdef int push_name(self, i32 symbol, i64 offset) except -1
    cpdef int push_atom(self, i32 symbol) except -1
    cpdef void close_set(self, i64 count) noexcept
    cpdef int close_union(self, i64 count) except -1
    cpdef int close_array(self, i64 count) except -1
    cpdef void close_arguments(self, i64 count) noexcept
    cpdef void close_call(self, i64 count) noexcept
    cdef Node store(self, i32 kind, i64 count) noexcept
    cdef Node pop(self) noexcept

    cpdef int open_annotation(self, i32 symbol) except -1
    cpdef int close_annotation(self, i64 count) except -1

    cpdef void take_domain(self) noexcept
    cpdef int declare_variable(self, i32 symbol, i32 base) except -1
    cpdef int declare_value(self, i32 symbol, i32 base, bint is_var) except -1
    cpdef int declare_array(self, i32 symbol, i32 base, bint is_var, i64 length) except -1
    cdef bint has_float_variable(self, Node array) noexcept
    cdef int declare_floats(self, i32 symbol, Node value) except -1
    cdef Node add_variable(self, i32 symbol, Node domain, bint is_bool) noexcept
    cdef int check_supported(self, i32 symbol, i32 base) except -1
    cdef int admit(self, i32 symbol, Node value, i32 base, bint is_var) except -1
    cdef int restrict_boolean(self, Node variable) except -1
    cdef int bind(self, i32 symbol, Node value) except -1
    cpdef int add_output(self, i32 symbol) except -1
    cdef bint admit_scalar(self, Node value) except -1
    cdef list dimensions(self, i32 symbol, i64 length)
    cpdef int add_constraint(self, i32 symbol) except -1
    cpdef int add_solve(self, i32 goal) except -1
    cdef object refusal(self, i32 symbol, str cause)


cdef bint has_type(Node value, i32 base, bint is_var) noexcept
