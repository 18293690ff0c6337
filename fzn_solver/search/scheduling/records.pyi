from dataclasses import dataclass

@dataclass
class Arc:
    lag: int
    task: int
