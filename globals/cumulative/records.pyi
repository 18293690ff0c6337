from dataclasses import dataclass
from typing import Any, TypeAlias

NoteAddress: TypeAlias = Any
ObstacleAddress: TypeAlias = Any
FRONT: int
BACK: int
BY_WINDOW: int
BY_NOT_FIRST: int
BY_RULE: int

@dataclass
class Task:
    est: int
    lct: int
    p: int
    c: int

@dataclass
class Step:
    time: int
    height: int
    borders: int

@dataclass
class Obstacle:
    task: int
    mirrored: int
    p: int
    c: int
    point: int
    step_start: int

@dataclass
class Job:
    est: int
    lct: int
    p: int
    c: int
    energy: int
    task: int

@dataclass
class Window:
    a: int
    b: int

@dataclass
class Offer:
    bound: int
    window: Window
    detection: Window
    kind: int

@dataclass
class Note:
    rule: int
    kind: int
    mirrored: int
    task: int
    a: int
    b: int
    capacity: int

@dataclass
class Marks:
    est: int
    lst: int
    ect: int
    lct: int

@dataclass
class Overfull:
    first: int
    last: int
    excess: int

@dataclass
class Prospect:
    lack: int
    length: int
    room: int
    by_slack: int
    by_density: int

@dataclass
class Part:
    est: int
    lct: int
    end: int
    c: int
    energy: int
    supply_at_est: int
    supply_at_lct: int
    least_reserve: int
    job: int

@dataclass
class Share:
    length: int
    given: int
    p: int
    c: int
    task: int

AT_LST: int
AT_ECT: int
AT_LCT: int
AT_EST: int

@dataclass
class Account:
    due: int
    rewarded: int
    patience: int
    at_root: bool
    screened: bool

@dataclass
class Node:
    energy: int
    envelope: int

def read_clock() -> float: ...
