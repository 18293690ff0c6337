from dataclasses import dataclass

from fzn_solver.native import i32, i64

@dataclass
class Option:
    duration: i64
    mode: i32
    chosen: i32
