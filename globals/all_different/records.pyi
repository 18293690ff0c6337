from dataclasses import dataclass

@dataclass
class Run:
    end: int
    serial: int
    level: int
