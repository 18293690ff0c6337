from dataclasses import dataclass

@dataclass
class Move:
    position: int
    first_row: int
    end_row: int
    first_condition: int
    end_condition: int
