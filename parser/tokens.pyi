from typing import Any, TypeAlias

from fzn_solver.parser.records import Node

Text: TypeAlias = Any

class Meaning:
    value: Node
    name: int
    ignored: bool

INT64_MIN: int
INT64_MAX: int
UNDECLARED: int
WORD_ARRAY: int
WORD_BOOL: int
WORD_CONSTRAINT: int
WORD_FALSE: int
WORD_FLOAT: int
WORD_INFINITY: int
WORD_INT: int
WORD_MAXIMIZE: int
WORD_MINIMIZE: int
WORD_OF: int
WORD_PREDICATE: int
WORD_SATISFY: int
WORD_SET: int
WORD_SOLVE: int
WORD_TRUE: int
WORD_UNION: int
WORD_VAR: int
WORD_OUTPUT_VAR: int
WORD_OUTPUT_ARRAY: int
WORD_INTRODUCED: int
WORD_DEFINED: int
FIRST_NAME: int

def memcmp(first: Text, second: Text, length: int) -> int: ...
def memcpy(target: Text, source: Text, length: int) -> None: ...
