"""Builds a model from what a reader finds, and refuses what makes no sense.

All readers drive this one stack machine. For each item they call `begin_item`, push its
expressions in the order of the text, and finish with a `declare_*` or an `add_*`. Until that last
call nothing is part of the model, so a reader may abandon an item and let another read it again.
"""

from __future__ import annotations

import cython

from fzn_solver.parser.errors import NO_SETS, Refusal
from fzn_solver.parser.model import FLOAT_DECLARATION

if not cython.compiled:
    from fzn_solver.native import i32, i64, sort, vector
    from fzn_solver.parser.model import Model, Output
    from fzn_solver.parser.records import (
        ARRAY,
        ATOM,
        BOOL,
        BOOL_VAR,
        CALL,
        FLOAT,
        INT,
        INT_VAR,
        MAXIMIZE,
        MINIMIZE,
        SET,
        STRING,
        Constraint,
        Node,
        make_node,
    )
    from fzn_solver.parser.sets import contains, extended, intersection, range_set
    from fzn_solver.parser.symbols import SymbolTable
    from fzn_solver.parser.tokens import (
        UNDECLARED,
        WORD_BOOL,
        WORD_DEFINED,
        WORD_FLOAT,
        WORD_INT,
        WORD_INTRODUCED,
        WORD_MINIMIZE,
        WORD_OUTPUT_ARRAY,
        WORD_OUTPUT_VAR,
        WORD_SATISFY,
        WORD_SET,
        Meaning,
        Text,
    )

KNOWN_WORDS = (
    b"array bool constraint false float infinity int maximize minimize of predicate satisfy set "
    b"solve true union var output_var output_array var_is_introduced is_defined_var"
)
# The compiler's notes to itself, by how their names start.
IGNORED_ANNOTATIONS = (
    "ctx_",
    "defines_var",
    "domain_change_constraint",
    "expression_name",
    "is_reverse_map",
    "maybe_partial",
    "mzn_",
    "promise_",
)
# Low guesses of how much text each takes, by which room is reserved.
BYTES_PER_NODE = 12
BYTES_PER_CONSTRAINT = 48


class Builder:
    def __init__(self, path: str, text_size: i64) -> None:
        self.model = Model(path)
        # Room that is never touched costs no memory, while growing a vector copies it.
        self.model.nodes.reserve(text_size // BYTES_PER_NODE)
        self.model.constraints.reserve(text_size // BYTES_PER_CONSTRAINT)
        self.symbols = SymbolTable()
        self.meanings: vector[Meaning]  # by symbol
        self.name_indices: dict[str, int] = {}
        self.has_solve = False
        self.stack: vector[Node]
        self.members: vector[i64]  # of a set, while they are sorted
        self.annotation_start: i64 = 0  # how many nodes the model had before the open annotation
        for word in KNOWN_WORDS.split():
            self.symbol(word)
        self.begin_item(0, 1)

    def finish(self, end: i64) -> Model:
        if not self.has_solve:
            raise Refusal("unexpected end of file, expected a solve item", end)
        self.model.spellings.swap(self.symbols.spellings)
        return self.model

    # Names

    def intern(self, text: Text, length: i64) -> i32:
        symbol = self.symbols.intern(text, length)
        if symbol == self.meanings.size():
            self.meanings.resize(symbol + 1)
            self.meanings[symbol].value.kind = UNDECLARED
            self.meanings[symbol].name = -1
        return symbol

    def symbol(self, spelling: bytes) -> i32:
        """Return the number that stands for a word. Base types and goals are passed as words."""
        return self.intern(spelling, len(spelling))

    def name_of(self, symbol: i32) -> i32:
        if self.meanings[symbol].name < 0:
            name = self.symbols.spelling(symbol)
            self.meanings[symbol].name = self.name_index(name)
            self.meanings[symbol].ignored = name.startswith(IGNORED_ANNOTATIONS)
        return self.meanings[symbol].name

    def name_index(self, name: str) -> i32:
        if name not in self.name_indices:
            self.name_indices[name] = len(self.model.names)
            self.model.names.append(name)
        return self.name_indices[name]

    # Expressions

    def begin_item(self, offset: i64, line: i32) -> None:
        self.offset = offset
        self.line = line
        self.stack.clear()
        self.domain = make_node(SET, -1, 0)
        self.index_sets = make_node(UNDECLARED, 0, 0)  # the argument of output_array
        self.is_output = self.introduced = self.defined = False
        self.annotation: i32 = -1  # the symbol of the open annotation
        self.muted = False  # the open annotation will be dropped

    def push_int(self, value: i64) -> None:
        self.stack.push_back(make_node(INT, 0, value))

    def push_bool(self, value: cython.bint) -> None:
        self.stack.push_back(make_node(BOOL, 0, value))

    def push_float(self, text: str) -> cython.int:
        self.stack.push_back(make_node(FLOAT, 0, self.name_index(text)))
        return 0

    def push_string(self, text: str) -> cython.int:
        self.stack.push_back(make_node(STRING, 0, 0 if self.muted else self.name_index(text)))
        return 0

    def push_range(self, low: i64, high: i64) -> None:
        self.stack.push_back(range_set(self.model, low, high))

    def push_name(self, symbol: i32, offset: i64) -> cython.int:
        """Push what a name stands for. Inside an annotation, it may stand for itself."""
        if self.meanings[symbol].value.kind != UNDECLARED:
            self.stack.push_back(self.meanings[symbol].value)
        elif self.annotation >= 0:
            self.push_atom(symbol)
        else:
            raise Refusal(f"'{self.symbols.spelling(symbol)}' is not declared", offset)
        return 0

    def push_atom(self, symbol: i32) -> cython.int:
        self.stack.push_back(make_node(ATOM, 0, self.name_of(symbol)))
        return 0

    def close_set(self, count: i64) -> None:
        """Replace the last `count` integers by their set."""
        self.members.clear()
        first = self.stack.size() - count
        for i in range(first, first + count):
            self.members.push_back(self.stack[i].value)
        self.stack.resize(first)
        sort(self.members.begin(), self.members.end())
        values = make_node(SET, 0, self.model.ranges.size())
        for i in range(count):
            values = extended(self.model, values, self.members[i], self.members[i])
        self.stack.push_back(values)

    def close_union(self, count: i64) -> cython.int:
        """Replace the last `count` sets by their union."""
        if count == 1:
            return 0
        ranges = []
        for _ in range(count):
            ranges += self.model.decode(self.pop()).ranges
        values = make_node(SET, 0, self.model.ranges.size())
        for low, high in sorted(ranges):
            values = extended(self.model, values, low, high)
        self.stack.push_back(values)
        return 0

    def close_array(self, count: i64) -> cython.int:
        """Replace the last `count` expressions by their array."""
        if self.annotation < 0:
            for i in range(self.stack.size() - count, self.stack.size()):
                if self.stack[i].kind == ARRAY:
                    raise Refusal("an array cannot hold arrays", self.offset)
        self.close_arguments(count)
        return 0

    def close_arguments(self, count: i64) -> None:
        self.stack.push_back(self.store(ARRAY, count))

    def close_call(self, count: i64) -> None:
        """Replace an atom and the `count` arguments after it by their call."""
        if count > 0:
            call = self.store(CALL, count + 1)
            call.size = count
            self.stack.push_back(call)

    def store(self, kind: i32, count: i64) -> Node:
        """Move the top of the stack into the model."""
        node = make_node(kind, count, self.model.nodes.size())
        first = self.stack.size() - count
        for i in range(first, first + count):
            self.model.nodes.push_back(self.stack[i])
        self.stack.resize(first)
        return node

    def pop(self) -> Node:
        node = self.stack.back()
        self.stack.pop_back()
        return node

    # The annotations of an item

    def open_annotation(self, symbol: i32) -> cython.int:
        self.push_atom(symbol)
        self.annotation = symbol
        self.annotation_start = self.model.nodes.size()
        self.muted = self.meanings[symbol].ignored
        return 0

    def close_annotation(self, count: i64) -> cython.int:
        """Note what the annotation says about a declaration, or else leave it on the stack."""
        self.close_call(count)
        annotation = self.pop()
        if self.muted:
            self.model.nodes.resize(self.annotation_start)
        elif self.annotation == WORD_INTRODUCED:
            self.introduced = True
        elif self.annotation == WORD_DEFINED:
            self.defined = True
        elif self.annotation == WORD_OUTPUT_VAR:
            self.is_output = True
        elif self.annotation == WORD_OUTPUT_ARRAY:
            if count != 1 or self.model.nodes[annotation.value + 1].kind != ARRAY:
                raise Refusal("output_array takes one array of index sets", self.offset)
            self.is_output = True
            self.index_sets = self.model.nodes[annotation.value + 1]
        else:
            self.stack.push_back(annotation)
        self.annotation = -1
        self.muted = False
        return 0

    # Items

    def take_domain(self) -> None:
        """Make the set on the stack, or the array of float ends, this declaration's domain."""
        self.domain = self.pop()

    def declare_variable(self, symbol: i32, base: i32) -> cython.int:
        self.check_supported(symbol, base)
        if base == WORD_FLOAT:
            index = self.add_variable(symbol, make_node(FLOAT, -1, 0), False).value
            self.declare_floats(symbol, make_node(FLOAT, 1, index))
            return self.bind(symbol, make_node(FLOAT, 1, index))
        if base != WORD_BOOL:
            return self.bind(symbol, self.add_variable(symbol, self.domain, False))
        value = self.add_variable(symbol, range_set(self.model, 0, 1), True)
        self.admit(symbol, value, base, True)
        return self.bind(symbol, value)

    def declare_value(self, symbol: i32, base: i32, is_var: cython.bint) -> cython.int:
        """Declare a parameter, or another name for a variable: the value on the stack."""
        if is_var:
            self.check_supported(symbol, base)
        value = self.pop()
        self.admit(symbol, value, base, is_var)
        if is_var and base == WORD_FLOAT:
            self.declare_floats(symbol, value)
        return self.bind(symbol, value)

    def declare_array(self, symbol: i32, base: i32, is_var: cython.bint, length: i64) -> cython.int:
        """Declare the array on the stack. With a `base` of -1, its elements have no stated type."""
        array = self.pop()
        if array.kind != ARRAY or array.size != max(length, 0):
            raise self.refusal(symbol, f"its value must be an array of length {max(length, 0)}")
        if is_var and length > 0:
            self.check_supported(symbol, base)
        if base >= 0:
            for i in range(array.value, array.value + array.size):
                self.admit(symbol, self.model.nodes[i], base, is_var)
        if (is_var and base == WORD_FLOAT) or (base < 0 and self.has_float_variable(array)):
            self.declare_floats(symbol, array)
        return self.bind(symbol, array)

    def has_float_variable(self, array: Node) -> cython.bint:
        for i in range(array.value, array.value + array.size):
            if self.model.nodes[i].kind == FLOAT and self.model.nodes[i].size > 0:
                return True
        return False

    def declare_floats(self, symbol: i32, value: Node) -> cython.int:
        """Keep the name and the domain as a constraint; see model.py."""
        self.stack.clear()
        self.push_string(self.symbols.spelling(symbol))
        self.stack.push_back(value)
        if self.domain.kind == ARRAY:
            self.stack.push_back(self.domain)
        else:
            self.push_float("-inf")
            self.push_float("inf")
            self.close_arguments(2)
        self.close_arguments(3)
        return self.add_constraint(self.symbol(FLOAT_DECLARATION.encode()))

    def add_variable(self, symbol: i32, domain: Node, is_bool: cython.bint) -> Node:
        index = self.model.variables.size()
        self.model.variables.resize(index + 1)
        self.model.variables[index].domain = domain
        self.model.variables[index].line = self.line
        self.model.variables[index].is_bool = is_bool
        self.model.variables[index].introduced = self.introduced
        self.model.variables[index].defined = self.defined
        self.model.spelling_starts.push_back(self.symbols.starts[symbol])
        return make_node(BOOL_VAR if is_bool else INT_VAR, 0, index)

    def check_supported(self, symbol: i32, base: i32) -> cython.int:
        if base == WORD_SET:
            raise self.refusal(symbol, NO_SETS)
        return 0

    def admit(self, symbol: i32, value: Node, base: i32, is_var: cython.bint) -> cython.int:
        """Hold a value to the declared type and domain."""
        if not has_type(value, base, is_var):
            wanted = "set of int" if base == WORD_SET else self.symbols.spelling(base)
            raise self.refusal(symbol, f"expected a value of type {'var ' * is_var}{wanted}")
        if self.domain.size < 0 or base == WORD_FLOAT:
            return 0
        if value.kind == INT_VAR:
            old = self.model.variables[value.value].domain
            new = self.domain if old.size < 0 else intersection(self.model, old, self.domain)
            self.model.variables[value.value].domain = new
        elif value.kind == BOOL_VAR:
            self.restrict_boolean(value)
        elif not contains(self.model, self.domain, value.value):
            # The text is well formed, and has no solution.
            self.add_variable(symbol, make_node(SET, 0, 0), False)
        return 0

    def restrict_boolean(self, variable: Node) -> cython.int:
        """JSON may give a Boolean a domain. The model has no such thing, so it gets constraints."""
        for value in range(2):
            if not contains(self.model, self.domain, value):
                self.stack.clear()
                self.stack.push_back(variable)
                self.push_bool(value == 0)
                self.close_arguments(2)
                self.add_constraint(self.symbol(b"bool_eq"))
        return 0

    def bind(self, symbol: i32, value: Node) -> cython.int:
        if self.meanings[symbol].value.kind != UNDECLARED:
            raise Refusal(f"'{self.symbols.spelling(symbol)}' is declared twice", self.offset)
        self.meanings[symbol].value = value
        if self.is_output:
            self.add_output(symbol)
        return 0

    def add_output(self, symbol: i32) -> cython.int:
        self.push_name(symbol, self.offset)
        value = self.pop()
        is_array: bool = value.kind == ARRAY
        if not is_array and self.index_sets.kind == ARRAY:
            raise self.refusal(symbol, "output_array is for arrays")
        for i in range(value.size if is_array else 1):
            element = self.model.nodes[value.value + i] if is_array else value
            if not self.admit_scalar(element):
                raise self.refusal(symbol, "only numbers and Booleans can be output")
        dimensions = self.dimensions(symbol, value.size) if is_array else None
        output = Output(self.symbols.spelling(symbol), dimensions)
        output.value = value
        self.model.outputs.append(output)
        return 0

    def admit_scalar(self, value: Node) -> cython.bint:
        """Whether a value can be printed or optimised."""
        if value.kind == FLOAT:
            self.name_index(FLOAT_DECLARATION)  # even a constant makes this a model with floats
            return True
        return has_type(value, WORD_INT, True) or has_type(value, WORD_BOOL, True)

    def dimensions(self, symbol: i32, length: i64) -> list[tuple[int, int]]:
        if self.index_sets.kind != ARRAY:
            return [(1, length)]
        dimensions = []
        cells: int = 1
        for i in range(self.index_sets.value, self.index_sets.value + self.index_sets.size):
            index_set = self.model.nodes[i]
            if index_set.kind != SET or index_set.size > 1:
                raise self.refusal(symbol, "the index sets of output_array must be ranges")
            low, high = self.model.decode(index_set).ranges[0] if index_set.size else (1, 0)
            dimensions.append((low, high))
            cells = min(cells * (high - low + 1), length + 1)
        if not dimensions or cells != length:
            raise self.refusal(symbol, f"output_array does not match its length, {length}")
        return dimensions

    def add_constraint(self, symbol: i32) -> cython.int:
        """The stack holds the closed arguments, then the annotations."""
        constraint = cython.declare(Constraint)
        constraint.name = self.name_of(symbol)
        constraint.line = self.line
        constraint.annotations = self.store(ARRAY, self.stack.size() - 1)
        constraint.arguments = self.pop()
        self.model.constraints.push_back(constraint)
        return 0

    def add_solve(self, goal: i32) -> cython.int:
        """The stack holds the annotations, then the objective if there is one."""
        if self.has_solve:
            raise Refusal("the model already has a solve item", self.offset)
        if goal != WORD_SATISFY:
            objective = self.pop()
            if not self.admit_scalar(objective):
                raise Refusal("the objective must be a number or a Boolean", self.offset)
            self.model.objective = objective
            self.model.goal = MINIMIZE if goal == WORD_MINIMIZE else MAXIMIZE
        self.model.search = self.store(ARRAY, self.stack.size())
        self.has_solve = True
        return 0

    def refusal(self, symbol: i32, cause: str) -> Refusal:
        return Refusal(f"'{self.symbols.spelling(symbol)}': {cause}", self.offset)


def has_type(value: Node, base: i32, is_var: cython.bint) -> cython.bint:
    if base == WORD_INT:
        return value.kind == INT or (is_var and value.kind == INT_VAR)
    if base == WORD_BOOL:
        return value.kind == BOOL or (is_var and value.kind == BOOL_VAR)
    if base == WORD_FLOAT:
        return value.kind == INT or (value.kind == FLOAT and (is_var or value.size == 0))
    return value.kind == SET
