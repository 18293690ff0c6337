"""When to run a rule that is costly and not needed for correctness."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.native import i32, i64

MISSES_PER_SKIP = cython.declare(cython.int, 4)
MOST_SKIPS = cython.declare(cython.int, 200)


class Backoff:
    """The rarer a rule's deductions, the more calls it sits out. It counts calls, never time."""

    def __init__(self, engine: Engine) -> None:
        self.engine: Engine = engine
        self.misses: i32 = 0  # runs that gave nothing; a hit halves them
        self.wait: i32 = 0  # the calls left to sit out
        self.trail_size: i32 = 0  # when the run began
        self.hits: i64 = 0  # tests read it, to know that the rule had a part

    def begin(self) -> bool:
        """Whether to run now: always at a root, and never deeper inside a neighbourhood."""
        if self.engine.level > self.engine.floor:
            if self.engine.floor > 0:
                return False
            if self.wait > 0:
                self.wait -= 1
                return False
        self.trail_size = self.engine.trail.size()
        return True

    def end(self, consistent: bool) -> bool:
        """Note what the run gave, and pass its result on."""
        if not consistent or self.engine.trail.size() > self.trail_size:
            self.hits += 1
            self.misses >>= 1
            self.wait = 0
        else:
            self.misses = min(self.misses + 1, MISSES_PER_SKIP * MOST_SKIPS)
            self.wait = self.misses // MISSES_PER_SKIP
        return consistent
