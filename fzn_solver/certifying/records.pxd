# records.pyi describes this to mypy.
from libcpp.unordered_map cimport unordered_map

from fzn_solver.engine.records cimport Bound
from fzn_solver.native cimport i64, u64, vector

ctypedef unordered_map[u64, i64] Table
ctypedef vector[i64]* Numbers
ctypedef Bound* Cells


# Sums of these identify sets of bounds. A collision can only make a certificate fail.
cdef inline u64 fingerprint(i64 view, i64 value) noexcept:
    cdef u64 bits = <u64>value * 0x9E3779B97F4A7C15ULL + <u64>view * 0xD1B54A32D192ED03ULL + 1
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9ULL
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBULL
    return bits ^ (bits >> 31)


# 0 for a key that is not there.
cdef inline i64 look_up(Table* table, u64 key) noexcept:
    cdef unordered_map[u64, i64].iterator found = table.find(key)
    return 0 if found == table.end() else table[0][key]
