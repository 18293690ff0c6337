"""Which variable last took each value: a hash table with one entry for each variable."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import ENDLESS, NONE
    from fzn_solver.native import i32, i64, u64, vector

SCATTER = cython.declare(cython.ulonglong, 0x9E3779B97F4A7C15)  # 2^64 over the golden ratio


class Holders:
    """Backtracking leaves it alone, so the caller checks that a holder still has its value."""

    def __init__(self, variables: int) -> None:
        self.bits: i32 = (4 * variables + 1).bit_length()
        self.first: vector[i32]  # by bucket
        self.first.resize(1 << self.bits, NONE)
        # By variable.
        self.following: vector[i32]  # the next in its bucket
        self.following.resize(variables, NONE)
        self.value: vector[i64]  # ENDLESS if it has no entry
        self.value.resize(variables, ENDLESS)

    def bucket(self, value: i64) -> i64:
        """Neighbouring values get neighbouring buckets, as they are looked up in runs."""
        block: u64 = value >> self.bits
        shift: i64 = (block * SCATTER) >> (64 - self.bits)
        return (value + shift) & (self.first.size() - 1)

    def find(self, value: i64) -> i32:
        variable: i32 = self.first[self.bucket(value)]
        while variable != NONE and self.value[variable] != value:
            variable = self.following[variable]
        return variable

    def record(self, variable: i32, value: i64) -> None:
        self.forget(variable)
        self.forget(self.find(value))
        bucket = self.bucket(value)
        self.value[variable], self.following[variable] = value, self.first[bucket]
        self.first[bucket] = variable

    def forget(self, variable: i32) -> None:
        if variable == NONE or self.value[variable] == ENDLESS:
            return
        link = self.first.data() + self.bucket(self.value[variable])
        while link[0] != variable:
            link = self.following.data() + link[0]
        link[0] = self.following[variable]
        self.value[variable] = ENDLESS
