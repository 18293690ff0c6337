"""From a file to a model: finds the format, runs its reader, and gives each error its place."""

from __future__ import annotations

from fzn_solver.parser.builder import Builder
from fzn_solver.parser.encoding import normalize, to_text
from fzn_solver.parser.errors import InputError, Refusal, one_line
from fzn_solver.parser.files import MAX_SIZE, TOO_LONG, read_file
from fzn_solver.parser.model import Model
from fzn_solver.parser.reader import Reader


def read_model(path: str) -> Model:
    """Read a FlatZinc or FlatZinc-JSON file; `-` is standard input."""
    source, name = (0, "<stdin>") if path == "-" else (path, path)
    return parse_model(read_file(source, name), name)


def parse_model(data: bytes, path: str) -> Model:
    """Read a file's contents. `path` names it in messages."""
    data = normalize(data)
    try:
        if len(data) > MAX_SIZE:  # UTF-16 may grow as it is decoded
            raise Refusal(TOO_LONG, 0)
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
    return InputError(one_line(f"{path}:{line}:{column}: {cause}"))
