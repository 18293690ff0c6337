from dataclasses import dataclass
from typing import Any, TypeAlias

LARGE: int
OPEN: int
MOST_OPERANDS: int
OTHER: int
AT_MOST: int
LESS: int
EQUAL: int
UNEQUAL: int
MEMBER: int
SUM_AT_MOST: int
SUM_EQUAL: int
ALL: int
ANY: int
DISJUNCTION: int
SAME: int
OPPOSITE: int
CONVERSION: int
PRODUCT: int

@dataclass
class Atom:
    constant: int
    lesser: int
    greater: int
    extra: int

@dataclass
class Cause:
    constraint: int
    following: int

@dataclass
class Term:
    weight: int
    low: int
    high: int
    start: int
    end: int
    length: int
    demand: int

@dataclass
class Addend:
    least: int
    variable: int

@dataclass
class Row:
    limit: int
    time: int
    anchor: int
    first: int
    last: int
    first_addend: int
    last_addend: int

@dataclass
class Member:
    weight: int
    duration: int
    earliest: int
    latest: int
    start: int
    length: int
    demand: int
    is_measured: bool

AtomAddress: TypeAlias = Any
TermAddress: TypeAlias = Any
MemberAddress: TypeAlias = Any
