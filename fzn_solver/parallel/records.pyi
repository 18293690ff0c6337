from typing import Any, TypeAlias

Cells: TypeAlias = Any
BEST: int
VERSION: int
WRITTEN: int
NODES: int
FAILURES: int
RESTARTS: int
PROPAGATIONS: int
PEAK_DEPTH: int
NOGOODS: int
LITERALS: int
TICKS: int
SPLIT_NUMBER: int
SPLIT: int
MOST_SPLITS: int
PAGE_HEADER: int
RING: int
RING_MARGIN: int
LENGTH_BYTES: int
SOLUTION: int
BOUND: int
PROOF: int
NO_PROOF: int

def fence() -> None: ...
def address_of(memory: object) -> Cells: ...
