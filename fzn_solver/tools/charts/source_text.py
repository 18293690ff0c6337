"""What only the text of a model says: over which sets its arrays and loops are declared.

To MiniZinc, three jobs and three machines are both `1..3`. These patterns are no parser; what they
miss costs a name, and nothing else.
"""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from fzn_solver.parser.encoding import normalize, to_text

MOST_GENERATOR_LINES = 3  # that are searched for a loop's set
NAME = r"(?:[^\W\d]\w*|'[^'\n]+')"
STRING = r'"(?:\\.|[^"\\\n])*"'
COMMENT_OR_QUOTE = re.compile(rf"{STRING}|'[^'\n]+'|(%[^\n]*|/\*.*?\*/)", re.DOTALL)
INCLUDE = re.compile(r'\binclude\s*"([^"]+)"')
ENUM = re.compile(rf"\benum\s+({NAME})")
ALIAS = re.compile(rf"\bset\s+of\s+{NAME}\s*:\s*({NAME})\s*=([^;]+)")
DECLARATION = re.compile(
    rf"\s*(?:array\s*\[(?P<sets>[^:]*?)\]\s*of\b)?(?P<type>[^:]+):\s*(?P<name>{NAME})(?P<rest>[^=]*)"
)
GENERATOR = re.compile(rf"(?:\s*,\s*{NAME})*\s+in\s+(.+?)\s*(?:\bwhere\b|[,)\]}}|])", re.DOTALL)
SUBSCRIPT = re.compile(rf"({NAME})\s*\[([^\[\]]*)\]")
LAST_ARGUMENT = re.compile(rf",\s*({NAME})\s*(?:\[([^\[\]]*)\]\s*)?\)\s*$")


@dataclass(frozen=True)
class Declaration:
    index_sets: list[str]
    value_set: str
    is_variable: bool
    is_output_only: bool


class SourceText:
    def __init__(self, models: list[str], folders: list[str]) -> None:
        self.lines: dict[Path, list[str]] = {}
        self.enums: set[str] = set()
        self.aliases: dict[str, str] = {}  # from `1..n` to the one set that is defined so, or ""
        self.declarations: dict[str, Declaration] = {}
        for code in self.read([Path(model) for model in models], folders):
            self.enums.update(map(unquoted, ENUM.findall(code)))
            for name, definition in ALIAS.findall(code):
                known = self.aliases.get(tidy(definition), unquoted(name))
                self.aliases[tidy(definition)] = known if known == unquoted(name) else ""
            for item in top_level_items(code):
                if found := DECLARATION.match(item):
                    self.declare(found)

    def read(self, queue: list[Path], folders: list[str]) -> Iterator[str]:
        """Yield the code of these files and of those they include, but for MiniZinc's own."""
        for path in queue:
            if path.resolve() in self.lines:
                continue
            text = to_text(normalize(path.read_bytes()))
            self.lines[path.resolve()] = text.split("\n")
            code = COMMENT_OR_QUOTE.sub(lambda found: " " if found[1] else found[0], text)
            for name in INCLUDE.findall(code):
                places = [path.parent / name, *(Path(folder, name) for folder in folders)]
                queue += [place for place in places if place.is_file()][:1]
            yield re.sub(STRING, '""', code)

    def declare(self, found: re.Match[str]) -> None:
        words = found["type"].split()
        self.declarations[unquoted(found["name"])] = Declaration(
            index_sets=[tidy(part) for part in found["sets"].split(",")] if found["sets"] else [],
            value_set=tidy(" ".join(word for word in words if word not in ("var", "par", "opt"))),
            is_variable="var" in words,
            is_output_only="output_only" in found["rest"],
        )

    def set_name(self, expression: str) -> str:
        return self.aliases.get(expression) or expression

    def has(self, file: str) -> bool:
        return Path(file).resolve() in self.lines

    def between(self, file: str, first: tuple[int, int], last: tuple[int, int]) -> str:
        """Places are a line and a column, from 1."""
        lines = self.lines[Path(file).resolve()][first[0] - 1 : last[0]] or [""]
        lines[-1] = lines[-1][: last[1]]
        lines[0] = lines[0][first[1] - 1 :]
        return "\n".join(lines)

    def loop_set(self, file: str, line: int, column: int) -> str:
        """The set of the loop whose variable ends at this place."""
        last = line + MOST_GENERATOR_LINES - 1, sys.maxsize
        found = GENERATOR.match(self.between(file, (line, column + 1), last))
        return self.set_name(tidy(found[1])) if found else ""


def top_level_items(code: str) -> Iterator[str]:
    depth, start = 0, 0
    for sign in re.finditer(r"[;{}]", code):
        depth += (sign[0] == "{") - (sign[0] == "}")
        if sign[0] == ";" and depth == 0:
            yield code[start : sign.start()]
            start = sign.end()
    yield code[start:]


def subscripted(call: str, variable: str) -> Iterator[tuple[str, int]]:
    """The arrays that a call indexes by this variable, each with the dimension."""
    for array, indices in SUBSCRIPT.findall(call):
        for dimension, index in enumerate(indices.split(",")):
            if index.strip() == variable:
                yield unquoted(array), dimension


def capacity_name(call: str) -> str:
    """`cranes` in `cumulative(s, d, r, cranes)`, and in `cumulative(s, d, r, size[cranes])`."""
    found = LAST_ARGUMENT.search(call)
    if not found:
        return ""
    array, index = found[1], (found[2] or "").strip()
    if not index or re.fullmatch(NAME, index):
        return unquoted(index or array)
    return f"{unquoted(array)}[{index}]"


def tidy(expression: str) -> str:
    expression = expression.strip()
    return unquoted(expression) if re.fullmatch(NAME, expression) else "".join(expression.split())


def unquoted(name: str) -> str:
    return name.strip("'")
