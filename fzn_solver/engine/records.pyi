from dataclasses import dataclass
from typing import Any, TypeAlias

EventAddress: TypeAlias = Any
LIMIT: int
ENDLESS: int
NONE: int
ZERO: int
TRUE: int
FALSE: int
CHOSEN: int
BINARY: int
CLAUSE: int
STORED: int
EDGE: int
GUARD: int
BY_CLAUSE: int
BY_EDGE: int
BY_PROPAGATOR: int
BY_CYCLE: int
GIVEN: int
LEARNT: int
FACT: int
POSTED: int
ORIGIN: int
EQUALITY: int
CYCLE: int
CHEAP: int
LINEAR: int
SWEEP: int
COSTLY: int
PRIORITIES: int
SIZE: int
GLUE: int
ACTIVITY: int
RESUME: int
HEADER: int
PERMANENT: int
DELETED: int

@dataclass
class Bound:
    value: int
    view: int

@dataclass
class Event:
    value: int
    old: int
    view: int
    previous: int
    level: int
    cause: int
    hint: int
    hops: int

@dataclass
class Mark:
    trail: int
    stored: int
    notes: int
    serial: int

@dataclass
class Rung:
    value: int
    at_least: int
    equals: int

@dataclass
class Range:
    low: int
    high: int

@dataclass
class Watch:
    blocker: int
    clause: int

@dataclass
class Edge:
    offset: int
    tail: int
    head: int
    guard: int
    index: int

@dataclass
class Addend:
    weight: int
    view: int

@dataclass
class Row:
    limit: int
    first: int
    end: int

@dataclass
class Subscription:
    weight: int
    propagator: int

def saturated(value: int) -> int: ...
