from dataclasses import dataclass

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
