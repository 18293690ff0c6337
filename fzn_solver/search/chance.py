"""Seeded random numbers for compiled loops (SplitMix64; Steele, Lea and Flood 2014)."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.native import f64, i64, u64, wide


class Chance:
    def __init__(self, seed: int) -> None:
        self.state: u64 = seed % (1 << 63)

    def draw(self) -> u64:
        golden: u64 = 0x9E3779B97F4A7C15
        first: u64 = 0xBF58476D1CE4E5B9
        second: u64 = 0x94D049BB133111EB
        self.state += golden
        mixed: u64 = (self.state ^ (self.state >> 30)) * first
        mixed = (mixed ^ (mixed >> 27)) * second
        return mixed ^ (mixed >> 31)

    def below(self, count: i64) -> i64:
        return (wide(self.draw() >> 1) * count) >> 63

    def fraction(self) -> f64:
        return (self.draw() >> 11) / 9007199254740992.0
