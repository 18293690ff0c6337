cimport cython
from libc.string cimport memcmp, memcpy

from fzn_solver.native cimport i32, i64, u32, u64, vector
from fzn_solver.parser.tokens cimport Text


@cython.final
cdef class SymbolTable:
    cdef vector[char] spellings
    cdef vector[i32] starts
    cdef vector[u64] slots

    cdef i32 intern(self, Text text, i64 length) noexcept
    cdef i32 append(self, Text text, i64 length) noexcept
    cdef void grow(self) noexcept
    cdef str spelling(self, i32 symbol)


cdef u32 hash_text(Text text, i64 length) noexcept
