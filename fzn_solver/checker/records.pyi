from typing import Any, TypeAlias

from fzn_solver.parser.records import Node

class Call:
    arguments: Any
    arity: int
    nodes: Any
    ranges: Any
    values: Any
    scratch: Any

CallPointer: TypeAlias = Call
Values: TypeAlias = Any
Check: TypeAlias = Any

def scalar(call: object, argument: int) -> int: ...
def length(call: object, argument: int) -> int: ...
def element(call: object, argument: int, index: int) -> int: ...
def is_member(call: object, value: int, values: Node) -> bool: ...
