"""A FlatZinc model as flat arrays of plain records; records.pxd describes them.

Floats last only until `scaling/` has made integers of them. A float variable stands as a FLOAT node
of size 1, whose value is its index. Its declarations, with their domains, stand as constraints:
`float_declaration(name, variable or array, [low, high, low, high, …])`.
"""

from __future__ import annotations

import cython

from fzn_solver.parser.encoding import to_text
from fzn_solver.parser.values import Annotation, FloatVar, IntSet, Var

if not cython.compiled:
    from typing import Any

    from fzn_solver.native import i32, i64, vector
    from fzn_solver.parser.records import (
        ARRAY,
        ATOM,
        BOOL,
        BOOL_VAR,
        FLOAT,
        INT,
        INT_VAR,
        SATISFY,
        SET,
        STRING,
        Constraint,
        Node,
        Variable,
        make_node,
    )

FLOAT_DECLARATION = "float_declaration"


class Output:
    """A name to print with each solution. An array has a (low, high) pair for each dimension."""

    def __init__(self, name: str, dimensions: list[tuple[int, int]] | None) -> None:
        self.name = name
        self.dimensions = dimensions
        self.value: Node  # numbers and Booleans only, fixed or not


class Model:
    def __init__(self, path: str) -> None:
        self.path = path
        self.nodes: vector[Node]
        self.ranges: vector[i64]
        self.variables: vector[Variable]
        self.constraints: vector[Constraint]
        self.goal = SATISFY
        self.objective = make_node(INT, 0, 0)
        self.search = make_node(ARRAY, 0, 0)
        self.names: list[str] = []
        self.outputs: list[Output] = []
        self.spellings: vector[cython.char]  # identifiers, each ended by a zero byte
        self.spelling_starts: vector[i32]  # one for each variable

    def variable_name(self, index: i32) -> str:
        if not 0 <= index < self.variables.size():
            raise IndexError(index)
        spelling: bytes = self.spellings.data() + self.spelling_starts[index]
        return to_text(spelling)

    def may_have_floats(self) -> bool:
        """If not, the model can be loaded as it is."""
        return any(["float" in name for name in self.names])

    def argument(self, constraint: i64, k: i32) -> Node:
        return self.nodes[self.constraints[constraint].arguments.value + k]

    def decode(self, node: Node) -> Any:
        """Return an expression as plain Python, for code that need not be fast."""
        if node.kind == INT:
            return node.value
        if node.kind == BOOL:
            return node.value != 0
        if node.kind == INT_VAR or node.kind == BOOL_VAR:
            return Var(node.value)
        if node.kind == SET:
            ranges = []
            for i in range(node.value, node.value + 2 * node.size, 2):
                ranges.append((self.ranges[i], self.ranges[i + 1]))
            return IntSet(ranges)
        if node.kind == ARRAY:
            return self.decode_run(node.value, node.size)
        if node.kind == FLOAT:
            return FloatVar(node.value) if node.size else float(self.names[node.value])
        if node.kind == STRING:
            return self.names[node.value]
        if node.kind == ATOM:
            return Annotation(self.names[node.value], [])
        name = self.names[self.nodes[node.value].value]
        return Annotation(name, self.decode_run(node.value + 1, node.size))

    def decode_run(self, first: i64, count: i64) -> list[Any]:
        return [self.decode(self.nodes[i]) for i in range(first, first + count)]

    def elements_of(self, output: Output) -> list[Any]:
        """Return the decoded elements of an output; a scalar has one."""
        value = self.decode(output.value)
        return value if isinstance(value, list) else [value]

    def describe(self) -> dict[str, Any]:
        """Return the whole model as plain Python, for tests and debugging."""
        variables = []
        for i in range(self.variables.size()):
            variable = self.variables[i]
            variables.append(
                {
                    "name": self.variable_name(i),
                    "domain": self.decode(variable.domain) if variable.domain.size >= 0 else None,
                    "is_bool": variable.is_bool,
                    "introduced": variable.introduced,
                    "defined": variable.defined,
                    "line": variable.line,
                }
            )
        constraints = []
        for i in range(self.constraints.size()):
            constraint = self.constraints[i]
            constraints.append(
                {
                    "name": self.names[constraint.name],
                    "arguments": self.decode(constraint.arguments),
                    "annotations": self.decode(constraint.annotations),
                    "line": constraint.line,
                }
            )
        output: Output
        outputs = []
        for output in self.outputs:
            outputs.append((output.name, self.decode(output.value), output.dimensions))
        return {
            "variables": variables,
            "constraints": constraints,
            "outputs": outputs,
            "goal": ("satisfy", "minimize", "maximize")[self.goal],
            "objective": self.decode(self.objective),
            "search": self.decode(self.search),
        }
