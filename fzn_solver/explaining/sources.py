"""The user's own MiniZinc files, and edits to their text."""

from __future__ import annotations

import os
import re
from bisect import bisect_left
from pathlib import Path

from fzn_solver.explaining.syntax import Token, read_tokens, split, undefined_variables, words
from fzn_solver.parser.errors import InputError


class Source:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.text = path.read_bytes().decode("utf-8-sig", errors="surrogateescape")
        self.breaks = [match.start() for match in re.finditer("\n", self.text)]
        try:
            tokens = read_tokens(self.text)
        except RecursionError:
            raise InputError(f"{path}: brackets are nested too deeply") from None
        self.items = split(tokens, {";"})
        self.is_closed = words(tokens[-1:]) == [";"]  # the last item may do without

    def spelling(self, tokens: list[Token]) -> str:
        return self.text[tokens[0].start : tokens[-1].end]

    def one_line(self, tokens: list[Token]) -> str:
        """The text without its comments and line breaks."""
        pieces, end = [], tokens[0].start
        for token in tokens:
            pieces.append(" " if token.start > end else "")
            if not token.inside:
                pieces.append(self.spelling([token]))
            elif token.word == "if":
                pieces.append(f"if {self.one_line(token.inside)} endif")
            else:
                pieces.append(token.word + self.one_line(token.inside) + self.text[token.end - 1])
            end = token.end
        return "".join(pieces)

    def line(self, position: int) -> int:
        return bisect_left(self.breaks, position) + 1

    def unbounded_variables(self) -> list[str]:
        """The integers that have neither a domain nor a definition."""
        return [name for name, kind in undefined_variables(self.items).items() if kind[-1] == "int"]

    def includes(self) -> list[tuple[Token, Path]]:
        return [
            (item[1], Path(self.spelling(item[1:])[1:-1]))
            for item in self.items
            if words(item) == ["include", '"']
        ]


def read_sources(models: list[Path], folders: list[Path]) -> list[Source]:
    """The models, and the files that they include from beside them or from the folders."""
    sources: dict[str, Source] = {}
    pending = list(models)
    for path in pending:
        if (key := os.path.abspath(path)) in sources:
            continue
        source = sources[key] = Source(Path(os.path.normpath(path)))
        for _, name in source.includes():
            places = [folder / name for folder in [*folders, path.parent]]
            pending += [place for place in places if place.is_file()][:1]
    return list(sources.values())


class Edits:
    """Changes to one source. None adds or removes a line, so MiniZinc's line numbers stay true."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.changes: list[tuple[int, int, str]] = []  # from, to, new text

    def insert(self, position: int, text: str) -> None:
        """Insertions at one place keep their order."""
        self.changes.append((position, position, text))

    def replace(self, token: Token, text: str) -> None:
        lines = "\n" * self.source.text.count("\n", token.start, token.end)
        self.changes.append((token.start, token.end, text + lines))

    def apply(self, start: int, end: int) -> str:
        pieces = []
        for first, last, text in sorted(self.changes, key=lambda change: change[:2]):
            pieces += [self.source.text[start:first], text]
            start = last
        return "".join([*pieces, self.source.text[start:end]])
