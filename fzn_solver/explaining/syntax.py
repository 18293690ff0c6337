"""Just enough of MiniZinc's syntax to see the shape of a constraint: tokens, and what nests.

Nothing is validated. MiniZinc reads the same text afterwards, and words the errors.
"""

from __future__ import annotations

import re
from collections.abc import Container
from itertools import pairwise

TOKEN = re.compile(
    r"(?P<skip>\s+|%[^\n]*|/\*.*?\*/)|\w+|'[^'\n]*'|`[^`\n]*`|<->|->|<-|\\/|/\\|::|\.\.|[=!<>]=|.",
    re.DOTALL,
)
STRING_PIECE = re.compile(r'\\\(|\\.|"|[^"\\]+|\\', re.DOTALL)
CLOSERS = {"(": ")", "[": "]", "{": "}", "if": "endif"}
SPELLINGS = {"∧": "/\\", "∨": "\\/", "→": "->", "←": "<-", "↔": "<->", "⊻": "xor", "∈": "in"}


class Token:
    """A word, a symbol or a string. An opening bracket, or `if`, reaches to its closer."""

    def __init__(self, word: str, start: int, end: int, inside: list[Token]) -> None:
        self.word = word  # for a string, its opening quote
        self.start = start
        self.end = end
        self.inside = inside

    def is_name(self) -> bool:
        return self.word not in CLOSERS and (self.word[0].isalpha() or self.word[0] in "_'")


def read_tokens(text: str) -> list[Token]:
    return _read_until(text, 0, "")[0]


def _read_until(text: str, position: int, closer: str) -> tuple[list[Token], int]:
    tokens: list[Token] = []
    while match := TOKEN.match(text, position):
        word, start, position = match.group(), match.start(), match.end()
        if word == closer:
            break
        if match.group("skip"):
            continue
        inside: list[Token] = []
        if word in CLOSERS:
            inside, position = _read_until(text, position, CLOSERS[word])
        elif word == '"':
            position = _end_of_string(text, position)
        tokens.append(Token(SPELLINGS.get(word, word), start, position, inside))
    return tokens, position


def _end_of_string(text: str, position: int) -> int:
    while match := STRING_PIECE.match(text, position):
        position = match.end()
        if match.group() == '"':
            break
        if match.group() == "\\(":
            position = _read_until(text, position, ")")[1]
    return position


def words(tokens: list[Token]) -> list[str]:
    return [token.word for token in tokens]


def split(tokens: list[Token], separators: Container[str]) -> list[list[Token]]:
    """The runs of tokens between the separators, less the empty ones."""
    parts: list[list[Token]] = [[]]
    for token in tokens:
        if token.word in separators:
            parts.append([])
        else:
            parts[-1].append(token)
    return [part for part in parts if part]


def find(tokens: list[Token], word: str) -> int:
    """The place of a word's first use, or else the end."""
    return next((k for k, token in enumerate(tokens) if token.word == word), len(tokens))


def mentions(tokens: list[Token], names: Container[str]) -> bool:
    return any(token.word in names or mentions(token.inside, names) for token in tokens)


def equates(tokens: list[Token], names: Container[str]) -> bool:
    """Whether one of the names stands next to an `=`, at any depth. It may have a subscript."""
    shape = [word for word in words(tokens) if word != "["]
    beside = (pair for pair in pairwise(shape) if "=" in pair or "==" in pair)
    return any(word in names for pair in beside for word in pair) or any(
        equates(token.inside, names) for token in tokens
    )


def undefined_variables(items: list[list[Token]]) -> dict[str, list[str]]:
    """Those that the items declare without a definition, each with the words of its type."""
    types = {}
    for item in items:
        colon = find(item, ":")
        kind = words(item[:colon])
        if "var" in kind and item[colon + 1 :] and not {"function", "="} & set(words(item)):
            types[item[colon + 1].word] = kind
    return types


def take_annotations(tokens: list[Token], first: int) -> tuple[list[list[Token]], int]:
    """The annotations from a place on, each without its `::`, and the place after them."""
    found = []
    while first + 1 < len(tokens) and tokens[first].word == "::":
        is_call = tokens[first + 1].is_name() and words(tokens[first + 2 : first + 3]) == ["("]
        found.append(tokens[first + 1 : first + 2 + is_call])
        first += 2 + is_call
    return found, first


def loop_variables(generators: list[Token]) -> list[str]:
    """For `i, j in S where i < j, k = f(i)`, that is i and j."""
    names = []
    for part in split(generators, {","}):
        if part[0].is_name() and part[0].word != "_" and words(part[1:2]) in ([], ["in"]):
            names.append(part[0].word)
    return list(dict.fromkeys(names))
