INT: int
BOOL: int
INT_VAR: int
BOOL_VAR: int
SET: int
ARRAY: int
FLOAT: int
STRING: int
ATOM: int
CALL: int

SATISFY: int
MINIMIZE: int
MAXIMIZE: int

class Node:
    kind: int
    size: int
    value: int

class Variable:
    domain: Node
    line: int
    is_bool: bool
    introduced: bool
    defined: bool

class Constraint:
    name: int
    line: int
    arguments: Node
    annotations: Node

def make_node(kind: int, size: int, value: int) -> Node: ...
