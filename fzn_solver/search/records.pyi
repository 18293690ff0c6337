from dataclasses import dataclass

from fzn_solver.engine.records import Bound

SOLVED: int
EXHAUSTED: int
REFUTED: int
PAUSED: int
STOPPED: int
INPUT_ORDER: int
FIRST_FAIL: int
ANTI_FIRST_FAIL: int
SMALLEST: int
LARGEST: int
OCCURRENCE: int
MOST_CONSTRAINED: int
MAX_REGRET: int
DOM_W_DEG: int
IMPACT: int
SMALLEST_LARGEST: int
LARGEST_SMALLEST: int
RANDOM_ORDER: int
AFC_MIN: int
AFC_MAX: int
AFC_SIZE_MIN: int
IN_MIN: int
IN_MAX: int
IN_MIDDLE: int
IN_MEDIAN: int
IN_RANDOM: int
SPLIT: int
REVERSE_SPLIT: int
SPLIT_RANDOM: int
INTERVAL: int
OUT_MIN: int
OUT_MAX: int
OUT_MEDIAN: int
OUT_RANDOM: int

@dataclass
class Step:
    bound: Bound
    level: int
    second: bool

WIDE: int
FAR: int

@dataclass
class Attempt:
    value: int
    slivers: int

@dataclass
class Bookmark:
    serial: int
    level: int
    index: int

def is_sliver(step: int, width: int) -> bool: ...
