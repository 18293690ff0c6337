from dataclasses import dataclass

INFINITE: int
AT_LEAST: int
BELOW: int
EQUAL: int
UNEQUAL: int

@dataclass
class Atom:
    value: int
    variable: int
    kind: int

@dataclass
class Gap:
    low: int
    high: int

@dataclass
class Change:
    low: int
    high: int
    variable: int
    gaps: int

@dataclass
class Addend:
    weight: int
    variable: int

@dataclass
class Use:
    present: int
    start: int
    duration: int
    demand: int

@dataclass
class Task:
    est: int
    lst: int
    p: int
    c: int
