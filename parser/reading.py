"""From a file to a model: finds the format, runs its reader, and gives each error its place."""

from __future__ import annotations

from fzn_solver.parser.builder import Builder
from fzn_solver.parser.encoding import normalize, to_text
from fzn_solver.parser.errors import InputError, Refusal
from fzn_solver.parser.model import Model
from fzn_solver.parser.reader import Reader

# Offsets, lines and lengths are kept in 32 bits.
MAX_SIZE = 2**31 - 2**16


def read_model(path: str) -> Model:
    """Read a FlatZinc or FlatZinc-JSON file; `-` is standard input."""
    name = "<stdin>" if path == "-" else path
    try:
        with open(0 if path == "-" else path, "rb", closefd=path != "-") as file:
            # In pieces, because a signal has to wait for the end of a read.
            data = b"".join(iter(lambda: file.read(1 << 22), b""))
    except OSError as error:
        raise InputError(_one_line(f"{name}: cannot read the file: {error.strerror}")) from None
    return parse_model(data, name)


def parse_model(data: bytes, path: str) -> Model:
    """Read a file's contents. `path` names it in messages."""
    data = normalize(data)
    try:
        if len(data) > MAX_SIZE:
            raise Refusal("files of 2 GB and more are not supported", 0)
        if not data or data.isspace():
            raise Refusal("the file is empty, expected a FlatZinc model", 0)
        builder = Builder(path, len(data))
        if _is_json(data):
            from fzn_solver.parser.json_reader import read_json

            read_json(data, builder)
        else:
            Reader(data, builder).read()
        return builder.finish(len(data))
    except Refusal as refusal:
        raise _located(refusal, data, path) from None


def _is_json(data: bytes) -> bool:
    """A FlatZinc declaration may start with a brace too, but never with a string after it."""
    start = b"".join(data[:4096].split(maxsplit=2))
    return start.startswith(b'{"') or start in (b"{", b"{}")


def _located(refusal: Refusal, data: bytes, path: str) -> InputError:
    line = data.count(b"\n", 0, refusal.offset) + 1
    line_start = data.rfind(b"\n", 0, refusal.offset) + 1
    column = len(to_text(data[line_start : refusal.offset])) + 1
    cause = refusal.cause
    if path.lower().endswith((".mzn", ".dzn")) or data.startswith(b"include ", line_start):
        cause = f"this is MiniZinc, not FlatZinc: run it with `minizinc --solver pycumul` ({cause})"
    return InputError(_one_line(f"{path}:{line}:{column}: {cause}"))


def _one_line(message: str) -> str:
    """Escape what a terminal would act on: names come from the file."""
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in message)
