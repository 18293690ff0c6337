"""The text of a certificate: its lines, and the numbers of its atoms and steps."""

from __future__ import annotations

import cython

if not cython.compiled:
    from typing import BinaryIO

    from fzn_solver.native import Text, i64, magnitude, vector

HEADER = "pycumul-drcp 1"
BUFFER = 1 << 20


class Sheet:
    def __init__(self, file: BinaryIO, constraints: i64) -> None:
        self.file: BinaryIO = file
        self.text: vector[cython.char]
        self.atoms: i64 = 0
        self.steps: i64 = constraints  # whose tags come first
        self.line(HEADER)

    def line(self, *words: object) -> None:
        encoded = " ".join(map(str, words)).encode(errors="surrogateescape")
        self.add(encoded)
        self.add(b"\n")

    def next_step(self) -> i64:
        self.steps += 1
        return self.steps

    def add(self, piece: Text) -> None:
        k: i64 = 0
        while piece[k]:
            self.text.push_back(piece[k])
            k += 1

    def add_number(self, value: i64) -> None:
        """After a space."""
        self.text.push_back(32)
        self.add_digits(value)

    def add_digits(self, value: i64) -> None:
        if value < 0:
            self.text.push_back(45)
        rest: i64 = magnitude(value)
        first = self.text.size()
        while rest > 0 or self.text.size() == first:
            self.text.push_back(48 + rest % 10)
            rest //= 10
        last = self.text.size() - 1
        for k in range((last + 1 - first) >> 1):
            self.text[first + k], self.text[last - k] = self.text[last - k], self.text[first + k]

    def write(self, everything: bool) -> None:
        """Raises OSError."""
        if everything or self.text.size() > BUFFER:
            self.file.write(self.text.data()[: self.text.size()])
            self.file.flush()
            self.text.clear()
