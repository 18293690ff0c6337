from dataclasses import dataclass
from typing import Any, TypeAlias

PremiseAddress: TypeAlias = Any
DeductionAddress: TypeAlias = Any
LARGEST_TERM: int
LARGEST_SUM: int
FIRM: int
LOOSE: int
FLOW: int
CUT: int
OPTIMAL: int
INFEASIBLE: int
CUT_OFF: int
UNFINISHED: int

@dataclass
class Column:
    low: int
    high: int
    threshold: int
    view: int
    next: int
    is_atom: bool

@dataclass
class Coefficient:
    weight: int
    column: int

@dataclass
class Use:
    weight: int
    line: int

@dataclass
class Multiple:
    factor: int
    row: int

@dataclass
class Line:
    low: int
    high: int
    heaviest: int
    first: int
    end: int
    kind: int
    has_low: bool
    has_high: bool

@dataclass
class Hop:
    constant: int
    weight: int
    column: int
    tail: int
    head: int

@dataclass
class Entry:
    value: float
    index: int

@dataclass
class Pivot:
    value: float
    row: int
    place: int
    first: int
    end: int

@dataclass
class Candidate:
    cost: float
    rate: float
    variable: int

@dataclass
class Shifted:
    weight: int
    width: int
    origin: int
    value: float
    index: int
    sign: int

@dataclass
class PseudoCost:
    down: float
    up: float
    downs: int
    ups: int

@dataclass
class Premise:
    value: int
    view: int
    worth: int
    column: int

@dataclass
class Deduction:
    premises: int
    column: int
    excess: int

@dataclass
class Progress:
    ticks: int
    bound: int
