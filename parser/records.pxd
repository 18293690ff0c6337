# The plain records of a model. records.pyi describes them to mypy.
from fzn_solver.native cimport i32, i64

cdef enum:
    INT = 0  # value: the integer
    BOOL = 1  # value: 0 or 1
    INT_VAR = 2  # value: index in Model.variables
    BOOL_VAR = 3  # value: index in Model.variables
    SET = 4  # `size` sorted, disjoint, non-adjacent (low, high) pairs from Model.ranges[value];
    # `-infinity` and `infinity` stand as the least and the greatest i64
    ARRAY = 5  # `size` elements from Model.nodes[value]
    FLOAT = 6  # value: index of its text in Model.names; or with size 1, index in Model.variables
    STRING = 7  # value: index in Model.names
    ATOM = 8  # an annotation without arguments; value: index in Model.names
    CALL = 9  # an annotation; Model.nodes[value] is its ATOM, and `size` arguments follow

# An expression. Names are resolved: a parameter or an array's name stands as its value.
cdef struct Node:
    i32 kind
    i32 size
    i64 value

cdef struct Variable:
    Node domain  # a SET; `var int` has size -1; a Boolean has 0..1; a float has a FLOAT
    i32 line
    bint is_bool
    bint introduced
    bint defined

cdef struct Constraint:
    i32 name  # index in Model.names
    i32 line
    Node arguments  # an ARRAY
    Node annotations  # an ARRAY, without defines_var, mzn_path, ctx_* and the like

cdef enum:
    SATISFY = 0
    MINIMIZE = 1
    MAXIMIZE = 2


cdef inline Node make_node(i32 kind, i32 size, i64 value) noexcept:
    cdef Node node
    node.kind = kind
    node.size = size
    node.value = value
    return node
