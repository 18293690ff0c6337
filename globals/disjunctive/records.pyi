from dataclasses import dataclass

@dataclass
class Node:
    p: int
    ect: int
    gray_p: int
    gray_ect: int
