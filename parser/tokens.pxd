# What the readers and the builder share. tokens.pyi describes it to mypy.
from fzn_solver.native cimport i32
from fzn_solver.parser.records cimport Node

ctypedef const char* Text

# All that is known about one identifier. The readers pass its index around, called a symbol.
cdef struct Meaning:
    Node value  # of kind UNDECLARED until its declaration
    i32 name  # index in Model.names, or -1
    bint ignored  # as an annotation, it tells the solver nothing

cdef enum:
    UNDECLARED = -1

# The symbols of builder.KNOWN_WORDS, in the same order. The reserved words come first.
cdef enum:
    WORD_ARRAY
    WORD_BOOL
    WORD_CONSTRAINT
    WORD_FALSE
    WORD_FLOAT
    WORD_INFINITY
    WORD_INT
    WORD_MAXIMIZE
    WORD_MINIMIZE
    WORD_OF
    WORD_PREDICATE
    WORD_SATISFY
    WORD_SET
    WORD_SOLVE
    WORD_TRUE
    WORD_UNION
    WORD_VAR
    WORD_OUTPUT_VAR
    WORD_OUTPUT_ARRAY
    WORD_INTRODUCED
    WORD_DEFINED
    FIRST_NAME = WORD_OUTPUT_VAR
