cimport cython
from libc.stdint cimport INT64_MAX, INT64_MIN

from fzn_solver.native cimport i32, i64, u8, u64
from fzn_solver.parser.builder cimport Builder
from fzn_solver.parser.tokens cimport (
    FIRST_NAME, WORD_ARRAY, WORD_BOOL, WORD_CONSTRAINT, WORD_FALSE, WORD_FLOAT, WORD_INT,
    WORD_MAXIMIZE, WORD_MINIMIZE, WORD_OF, WORD_PREDICATE, WORD_SATISFY, WORD_SET, WORD_SOLVE,
    WORD_INFINITY, WORD_TRUE, WORD_UNION, WORD_VAR, Text,
)


@cython.final
cdef class Reader:
    cdef bytes data
    cdef Text text
    cdef i64 size
    cdef Builder builder
    cdef i64 position
    cdef i32 line
    cdef i32 depth, max_depth
    cdef u8[256] in_word
    cdef i64 number
    cdef i32 base
    cdef bint is_var

    cdef int hand_over(self, i64 start, i32 line) except -1
    cdef i64 item_end(self, i64 start) except -2

    cdef bint item(self) except -1
    cdef bint predicate(self) except -1
    cdef bint parameter(self) except -1
    cdef bint declaration(self) except -1
    cdef bint scalar_type(self) except -1
    cdef bint float_range(self) except -1
    cdef bint constraint(self) except -1
    cdef bint solve(self) except -1
    cdef bint annotations(self) except -1

    cdef i64 sequence(self, u8 closer, bint arrays) except -2
    cdef bint expression(self, bint arrays) except -1
    cdef bint named(self) except -1
    cdef bint numeric(self) except -1
    cdef bint decimal(self) except -1
    cdef bint int_set(self) except -1
    cdef bint set_term(self) noexcept
    cdef bint string(self) except -1

    cdef u8 peek(self) noexcept
    cdef void skip_blanks(self) noexcept
    cdef bint accept(self, u8 character) noexcept
    cdef bint accept_twice(self, u8 character) noexcept
    cdef bint keyword(self, i32 symbol) noexcept
    cdef i32 word(self) noexcept
    cdef bint integer(self) noexcept
    cdef i64 digits_end(self, i64 start) noexcept
    cdef i64 float_end(self, i64 start) noexcept
    cdef i64 quoted_end(self, i64 start) noexcept
    cdef i64 comment_end(self, i64 start) noexcept


cdef bint is_digit(u8 character) noexcept
