"""Reads FlatZinc-JSON.

The two outer levels are walked here and only their entries go to `json`. So each error and each
constraint has its place, and a large file never becomes one huge tree of Python objects.
"""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from fzn_solver.parser.builder import Builder
from fzn_solver.parser.encoding import to_text
from fzn_solver.parser.errors import MAX_NESTING, NO_FLOAT_SETS, TOO_DEEP, TOO_LARGE, Refusal

T = TypeVar("T")

_BLANKS = re.compile(r"[ \t\r\n]*")
_BASE_TYPES = {"bool": b"bool", "int": b"int", "float": b"float", "set of int": b"set"}
_METHODS = ("satisfy", "minimize", "maximize")
_TYPE_NAMES = {dict: "an object", list: "an array", str: "a string", bool: "true or false"}


def read_json(data: bytes, builder: Builder) -> None:
    text = to_text(data)
    try:
        _JsonReader(_Cursor(text), builder).read()
    except Refusal as refusal:
        if len(text) < len(data):  # positions here count characters, not bytes
            refusal.offset = len(text[: refusal.offset].encode())
        raise


class _Cursor:
    """A position in JSON text."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.position = 0
        self.decoder = json.JSONDecoder(parse_constant=self.refuse_constant)
        self.counted = 0  # `line` is right for this position
        self.line = 1

    def refuse_constant(self, name: str) -> None:
        raise Refusal(f"{name} is not a JSON value", self.position)

    def peek(self) -> str:
        blanks = _BLANKS.match(self.text, self.position)
        assert blanks
        self.position = blanks.end()
        return self.text[self.position : self.position + 1]

    def expect(self, *choices: str) -> str:
        found = self.peek()
        if found not in choices:
            wanted = " or ".join(map(_worded, choices))
            raise Refusal(f"unexpected {_worded(found)}, expected {wanted}", self.position)
        self.position += len(found)
        return found

    def value(self) -> Any:
        self.peek()
        try:
            value, self.position = self.decoder.raw_decode(self.text, self.position)
        except json.JSONDecodeError as error:
            cause = error.msg.removesuffix(" at").replace("Expecting", "expected")
            raise Refusal(f"invalid JSON: {cause[0].lower()}{cause[1:]}", error.pos) from None
        except RecursionError:
            raise Refusal(TOO_DEEP, self.position) from None
        except ValueError:  # thousands of digits
            raise Refusal(TOO_LARGE, self.position) from None
        return value

    def entries(self, brackets: str) -> Iterator[int]:
        """Stop at the start of each entry of an object or an array; the caller reads the entry."""
        opener, closer = tuple(brackets)
        self.expect(opener)
        if self.peek() == closer:
            self.position += 1
            return
        while True:
            self.peek()
            yield self.position
            if self.expect(",", closer) == closer:
                return

    def key(self) -> str:
        self.expect('"')
        self.position -= 1
        key: str = self.value()
        self.expect(":")
        return key

    def skip(self) -> None:
        """Pass over a section, an entry at a time."""
        brackets = {"{": "{}", "[": "[]"}.get(self.peek())
        if brackets is None:
            self.value()
            return
        for _ in self.entries(brackets):
            if brackets == "{}":
                self.key()
            self.value()

    def line_at(self, position: int) -> int:
        if position < self.counted:
            self.counted, self.line = 0, 1
        self.line += self.text.count("\n", self.counted, position)
        self.counted = position
        return self.line


def _worded(character: str) -> str:
    return repr(character) if character else "end of file"


class _JsonReader:
    def __init__(self, cursor: _Cursor, builder: Builder) -> None:
        self.cursor = cursor
        self.builder = builder
        self.offset = 0  # of the entry being read

    def read(self) -> None:
        """Read the sections in an order that declares names first, whatever the file's order."""
        cursor = self.cursor
        waiting: dict[str, Callable[[], None]] = {
            "variables": self.variables,
            "arrays": self.arrays,
            "constraints": self.constraints,
            "output": self.output,
            "solve": self.solve,
        }
        starts: dict[str, int] = {}
        for start in cursor.entries("{}"):
            key = cursor.key()
            if key in starts:
                raise Refusal(f'"{key}" appears twice', start)
            starts[key] = cursor.position
            if key == next(iter(waiting), None):
                waiting.pop(key)()
            else:
                cursor.skip()
        cursor.expect("")
        for key, read_section in waiting.items():
            if key not in starts:
                raise Refusal(f'this is not FlatZinc-JSON: "{key}" is missing', 0)
            cursor.position = starts[key]
            read_section()

    def variables(self) -> None:
        # An alias may come before the variable that it names.
        aliases: dict[str, tuple[int, dict[str, Any]]] = {}
        for start in self.cursor.entries("{}"):
            self.begin(start)
            name = self.cursor.key()
            entry = self.typed(self.cursor.value(), dict, "a variable")
            if not isinstance(entry.get("rhs"), str):
                self.variable(name, entry)
            elif aliases.setdefault(name, (start, entry))[0] != start:
                raise self.refusal(f"'{name}' is declared twice")
        places = {name: (start, self.cursor.line_at(start)) for name, (start, _) in aliases.items()}
        for name in places:
            chain = []
            while name in aliases:
                chain.append((name, aliases.pop(name)[1]))
                name = chain[-1][1]["rhs"]
            for name, entry in reversed(chain):
                self.offset = places[name][0]
                self.builder.begin_item(*places[name])
                self.variable(name, entry)

    def variable(self, name: str, entry: dict[str, Any]) -> None:
        builder = self.builder
        kind = self.field(entry, "type", str)
        if kind not in _BASE_TYPES:
            raise self.refusal(f'expected "type" to be one of {json.dumps(list(_BASE_TYPES))}')
        symbol, base = self.symbol(name), builder.symbol(_BASE_TYPES[kind])
        if "domain" in entry and kind in ("int", "bool"):
            self.push_set(entry["domain"])
            builder.take_domain()
        elif "domain" in entry and kind == "float":
            self.push_float_ends(entry["domain"])
            builder.take_domain()
        flags = {"introduced": "var_is_introduced", "defined": "is_defined_var"}
        for key, annotation in flags.items():
            if key in entry and self.field(entry, key, bool):
                self.annotation(annotation)
        self.annotate(entry)
        if "rhs" in entry:
            self.push(entry["rhs"], 0, in_annotation=False)
            builder.declare_value(symbol, base, True)
        else:
            builder.declare_variable(symbol, base)

    def arrays(self) -> None:
        for start in self.cursor.entries("{}"):
            self.begin(start)
            symbol = self.symbol(self.cursor.key())
            entry = self.typed(self.cursor.value(), dict, "an entry of arrays")
            elements = self.field(entry, "a", list)
            self.annotate(entry)
            self.push(elements, 0, in_annotation=False)
            self.builder.declare_array(symbol, -1, False, len(elements))

    def constraints(self) -> None:
        for start in self.cursor.entries("[]"):
            self.begin(start)
            entry = self.typed(self.cursor.value(), dict, "a constraint")
            arguments = self.field(entry, "args", list)
            self.builder.close_arguments(self.push_all(arguments, 1, in_annotation=False))
            self.annotate(entry)
            self.builder.add_constraint(self.symbol(self.field(entry, "id", str)))

    def output(self) -> None:
        for start in self.cursor.entries("[]"):
            self.begin(start)
            self.builder.add_output(self.symbol(self.typed(self.cursor.value(), str, "an output")))

    def solve(self) -> None:
        self.cursor.peek()
        self.begin(self.cursor.position)
        entry = self.typed(self.cursor.value(), dict, '"solve"')
        method = self.field(entry, "method", str)
        if method not in _METHODS:
            raise self.refusal(f'expected "method" to be one of {json.dumps(_METHODS)}')
        self.annotate(entry)
        if method != "satisfy":
            self.push(self.field(entry, "objective", object), 0, in_annotation=False)
        self.builder.add_solve(self.symbol(method))

    def annotate(self, entry: dict[str, Any]) -> None:
        if "ann" in entry:
            for annotation in self.field(entry, "ann", list):
                self.annotation(annotation)

    def annotation(self, annotation: Any) -> None:
        name, arguments = (annotation, []) if isinstance(annotation, str) else self.call(annotation)
        self.builder.open_annotation(self.symbol(name))
        self.builder.close_annotation(self.push_all(arguments, 1, in_annotation=True))

    def call(self, value: Any) -> tuple[str, list[Any]]:
        entry = self.typed(value, dict, "an annotation")
        return self.field(entry, "id", str), self.field(entry, "args", list)

    def push_all(self, values: list[Any], depth: int, in_annotation: bool) -> int:
        if depth > MAX_NESTING:
            raise self.refusal(TOO_DEEP)
        for value in values:
            self.push(value, depth, in_annotation)
        return len(values)

    def push(self, value: Any, depth: int, in_annotation: bool) -> None:
        builder = self.builder
        match value:
            case str():
                builder.push_name(self.symbol(value), self.offset)
            case bool():
                builder.push_bool(value)
            case int():
                builder.push_int(self.integer(value))
            case list():
                builder.close_array(self.push_all(value, depth + 1, in_annotation))
            case float():
                builder.push_float(repr(value))
            case {"set": ranges}:
                self.push_set(ranges)
            case {"string": str(text)}:
                builder.push_string(text)
            case {"id": _} if in_annotation:
                name, arguments = self.call(value)
                builder.push_atom(self.symbol(name))
                builder.close_call(self.push_all(arguments, depth + 1, in_annotation))
            case _:
                raise self.refusal("expected a number, a Boolean, a name, a set or an array")

    def push_set(self, ranges: Any) -> None:
        for pair in self.typed(ranges, list, "a set"):
            match pair:
                case [int(low), int(high)]:
                    self.builder.push_range(self.integer(low), self.integer(high))
                case [float(), _] | [_, float()]:
                    raise self.refusal(NO_FLOAT_SETS)
                case _:
                    raise self.refusal("expected a set to hold [low, high] pairs of integers")
        self.builder.close_union(len(ranges))

    def push_float_ends(self, ranges: Any) -> None:
        for pair in self.typed(ranges, list, "a domain"):
            match pair:
                case [int() | float() as low, int() | float() as high]:
                    for end in (low, high):
                        self.builder.push_float(repr(+end))  # the plus makes 1 of true
                case _:
                    raise self.refusal("expected a domain to hold [low, high] pairs of numbers")
        self.builder.close_arguments(2 * len(ranges))

    def begin(self, start: int) -> None:
        self.offset = start
        self.builder.begin_item(start, self.cursor.line_at(start))

    def symbol(self, name: str) -> int:
        if not name or "\0" in name or "\n" in name:
            raise self.refusal(f"{name!r} is not a name")
        return self.builder.symbol(name.encode(errors="replace"))

    def integer(self, value: int) -> int:
        if not -(2**63) <= value < 2**63:
            raise self.refusal(TOO_LARGE)
        return value

    def field(self, entry: dict[str, Any], key: str, kind: type[T]) -> T:
        if key not in entry:
            raise self.refusal(f'expected this object to have "{key}"')
        return self.typed(entry[key], kind, f'"{key}"')

    def typed(self, value: Any, kind: type[T], what: str) -> T:
        if not isinstance(value, kind):
            raise self.refusal(f"expected {what} to be {_TYPE_NAMES[kind]}")
        return value

    def refusal(self, cause: str) -> Refusal:
        return Refusal(cause, self.offset)
