from dataclasses import dataclass

@dataclass
class Term:
    span: int
    weight: int
    least: int
    view: int
