from dataclasses import dataclass

@dataclass
class Term:
    span: int
    weight: int
    least: int
    view: int

@dataclass
class Lag:
    offset: int
    tail: int
    head: int
    propagator: int
