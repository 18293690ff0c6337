from dataclasses import dataclass

@dataclass
class Extent:
    offset: int
    start: int
    end: int
