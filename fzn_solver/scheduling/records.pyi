from dataclasses import dataclass

FARTHEST: int
NO_DEADLINE: int
INFINITE: float

@dataclass
class Arc:
    lag: int
    task: int

@dataclass
class Mode:
    duration: int
    release: int
    latest: int
    cost: float
    task: int

@dataclass
class Use:
    demand: int
    resource: int
    slot: int

@dataclass
class Reach:
    lag: int
    task: int
    sign: int
    from_end: bool

@dataclass
class Step:
    limit: int
    weight: int
    tail: int
    head: int
    guard: int
    first: int
    end: int

@dataclass
class Condition:
    step: Step
    offset: int
    duration: int
    tail_valid: int
    head_valid: int

@dataclass
class Disjunction:
    other: int
    onward: int
    back: int

@dataclass
class Finding:
    distance: int
    mode: int
    target: int
    sign: int

@dataclass
class Separation:
    lag: int
    back: int
    first: int
    second: int

@dataclass
class Row:
    present: int
    duration: int
    demand: int
    resource: int

@dataclass
class Anchor:
    offset: int
    start: int
    duration: int
    valid: int

@dataclass
class Booking:
    start: int
    duration: int
    units: int
    task: int
    mode: int
