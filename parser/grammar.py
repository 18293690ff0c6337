"""The complete reader: Lark parses by flatzinc.lark, and its trees drive the builder."""

from __future__ import annotations

from functools import cache
from typing import Any

from lark import Lark, Token, UnexpectedCharacters, UnexpectedToken

from fzn_solver.parser.builder import Builder
from fzn_solver.parser.encoding import to_text, unquote
from fzn_solver.parser.errors import NO_FLOAT_SETS, TOO_LARGE, Refusal

_TOKEN_CLASSES = {
    "NAME": "a name",
    "INTEGER": "an integer",
    "DECIMAL": "a float",
    "STRING": "a string",
}
_UNCLOSED = {
    '"': "this string is not closed, expected '\"' on the same line",
    "'": 'this name is not closed, expected "\'" on the same line',
    "/*": "this comment is not closed, expected '*/'",
}
_BASE_TYPES = {
    "any_set": b"set",
    "set_type": b"set",
    "float_set": b"float",
    "int_set": b"int",
}
_LONGEST_QUOTE = 40
_LEAST = -(2**63)
_GREATEST = 2**63 - 1


@cache
def _parser() -> Lark:
    return Lark.open(
        "flatzinc.lark", rel_to=__file__, parser="lalr", lexer="basic", propagate_positions=True
    )


def read_items(data: bytes, builder: Builder, offset: int = 0, line: int = 1) -> None:
    """Give the builder the items in `data`, which starts at this offset and line of its file."""
    # Latin-1 keeps one character for each byte, so Lark's positions are offsets.
    text = data.decode("latin-1")
    try:
        items: list[Any] = _parser().parse(text).children
    except (UnexpectedCharacters, UnexpectedToken) as error:
        raise _syntax_error(error, text, offset) from None
    for item in items:
        builder.begin_item(offset + item.meta.start_pos, line + item.meta.line - 1)
        getattr(_Walker(builder, offset), item.data)(*item.children)


def _syntax_error(error: UnexpectedCharacters | UnexpectedToken, text: str, offset: int) -> Refusal:
    position = error.pos_in_stream or 0
    if isinstance(error, UnexpectedCharacters):
        for opener, cause in _UNCLOSED.items():
            if text.startswith(opener, position):
                return Refusal(cause, offset + position)
        found = repr(error.char)
    elif error.token.type == "$END":
        found, position = "end of file", error.token.end_pos or 0
    else:
        spelling = to_text(_spelling(error.token))
        found = repr(spelling[:_LONGEST_QUOTE] + "..." * (len(spelling) > _LONGEST_QUOTE))
    return Refusal(f"unexpected {found}, expected {_expected(text[:position])}", offset + position)


def _expected(prefix: str) -> str:
    """Word what may follow `prefix`. An error's own list is inexact: LALR merges states."""
    parser = _parser().parse_interactive(prefix)
    parser.exhaust_lexer()
    terminals = parser.accepts()  # type: ignore[no-untyped-call]
    if "$END" in terminals:
        return "a declaration, 'constraint' or 'solve'"
    *others, last = sorted(
        _TOKEN_CLASSES.get(name) or repr(_parser().get_terminal(name).pattern.value)
        for name in terminals
    )
    return f"{', '.join(others)} or {last}" if others else last


def _spelling(token: Token) -> bytes:
    return token.encode("latin-1")


class _Walker:
    """Has a method for each kind of item, which takes the children of its rule."""

    def __init__(self, builder: Builder, offset: int) -> None:
        self.builder = builder
        self.offset = offset

    def predicate(self, *_: Any) -> None:
        """Nothing to build: the solver knows its own predicates."""

    def variable(self, declared: Any, name: Token, annotations: Any) -> None:
        base = self.base_type(declared)
        self.annotate(annotations)
        self.builder.declare_variable(self.symbol(name), base)

    def value(self, declared: Any, name: Token, annotations: Any, value: Any) -> None:
        base = self.base_type(declared)
        self.annotate(annotations)
        self.push(value)
        self.builder.declare_value(self.symbol(name), base, declared.data == "var_type")

    def array(self, indices: Any, declared: Any, name: Token, annotations: Any, value: Any) -> None:
        first, length = map(self.integer, indices.children)
        if first != 1:
            raise Refusal("the indices of an array must start at 1", self.place(indices))
        base = self.base_type(declared)
        self.annotate(annotations)
        self.push(value)
        self.builder.declare_array(self.symbol(name), base, declared.data == "var_type", length)

    def constraint(self, name: Token, arguments: Any, annotations: Any) -> None:
        self.builder.close_arguments(self.push_all(arguments.children))
        self.annotate(annotations)
        self.builder.add_constraint(self.symbol(name))

    def solve(self, annotations: Any, goal: Token, *objective: Any) -> None:
        self.annotate(annotations)
        self.push_all(objective)
        self.builder.add_solve(self.symbol(goal))

    def base_type(self, declared: Any) -> int:
        (base,) = declared.children
        if isinstance(base, Token):
            return self.symbol(base)
        if base.data == "int_set":
            self.push(base)
            self.builder.take_domain()
        elif base.data == "float_set":
            self.push_float_ends(base)
            self.builder.take_domain()
        return self.builder.symbol(_BASE_TYPES[base.data])

    def push_float_ends(self, domain: Any) -> None:
        ends: list[str] = []
        for part in domain.children:
            if part.data == "float_members":
                ends += [str(member) for member in part.children for _ in range(2)]
            else:
                low, high = part.children
                ends += ["-inf" if low.type == "INFINITY" else str(low), str(high)]
        for end in ends:
            self.builder.push_float(end)
        self.builder.close_arguments(len(ends))

    def annotate(self, annotations: Any) -> None:
        for annotation in annotations.children:
            name, *arguments = annotation.children
            self.builder.open_annotation(self.symbol(name))
            self.builder.close_annotation(self.push_all(arguments))

    def push_all(self, expressions: Any) -> int:
        for expression in expressions:
            self.push(expression)
        return len(expressions)

    def push(self, expression: Any) -> None:
        builder = self.builder
        match expression.type if isinstance(expression, Token) else expression.data:
            case "INTEGER":
                builder.push_int(self.integer(expression))
            case "TRUE" | "FALSE":
                builder.push_bool(expression.type == "TRUE")
            case "DECIMAL":
                builder.push_float(str(expression))
            case "STRING":
                builder.push_string(unquote(_spelling(expression)))
            case "NAME":
                builder.push_name(self.symbol(expression), self.place(expression))
            case "interval":
                low, high = expression.children
                builder.push_range(
                    _LEAST if low.type == "INFINITY" else self.integer(low),
                    _GREATEST if high.type == "INFINITY" else self.integer(high),
                )
            case "int_set":
                builder.close_union(self.push_all(expression.children))
            case "members":
                builder.close_set(self.push_all(expression.children))
            case "array_literal" | "annotation_array":
                builder.close_array(self.push_all(expression.children))
            case "call":
                builder.push_atom(self.symbol(expression.children[0]))
                builder.close_call(self.push_all(expression.children[1:]))
            case _:
                raise Refusal(NO_FLOAT_SETS, self.place(expression))

    def integer(self, token: Token) -> int:
        try:
            value = int(token, 0 if "x" in token or "o" in token else 10)
        except ValueError:  # thousands of digits
            raise Refusal(TOO_LARGE, self.place(token)) from None
        if not _LEAST <= value <= _GREATEST:
            raise Refusal(TOO_LARGE, self.place(token))
        return value

    def symbol(self, token: Token) -> int:
        return self.builder.symbol(_spelling(token))

    def place(self, part: Any) -> int:
        return self.offset + int(getattr(part, "meta", part).start_pos)
