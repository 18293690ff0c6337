from dataclasses import dataclass

HORIZON: int

@dataclass
class Operation:
    duration: int
    release: int
    rest: int
    before: int
    setup_before: int
    after: int
    setup_after: int
    job_before: int
    lag_before: int
    job_after: int
    lag_after: int
    machine: int
    index: int
    slot: int
    place: int
    irregular: bool

@dataclass
class Link:
    task: int
    duration: int
    head: int
    tail: int
    setup: int

@dataclass
class Move:
    estimate: int
    task: int
    mode: int
    index: int

@dataclass
class Segment:
    length: int
    end: int
    tail: int
    through: int

def alone(link: Link) -> Segment: ...
def joined(one: Segment, setup: int, other: Segment) -> Segment: ...
