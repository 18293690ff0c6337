from dataclasses import dataclass

FRONT: int
BACK: int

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
    not_first: bool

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

@dataclass
class Node:
    energy: int
    envelope: int

def read_clock() -> float: ...
