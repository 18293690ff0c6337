"""Read a text file word by word, so that each fault can name its line and what was expected."""

import re
from typing import NoReturn

from fzn_solver.parser.encoding import normalize, to_text

LARGEST = 2**63 - 1  # of MiniZinc's integers
NUMBER = re.compile(r"[-+]?[0-9]{1,30}")
LINE_END = re.compile(r"\r*\n|\r")
LONGEST_QUOTE = 30

Line = tuple[int, list[str]]  # its number and its words


class Fault(Exception):
    def __init__(self, line: int, cause: str) -> None:
        super().__init__(cause)
        self.line = line
        self.cause = cause


def split_lines(data: bytes) -> list[Line]:
    """Return the lines that are not blank."""
    text = to_text(normalize(data)).rstrip().removesuffix("\x1a")  # DOS ended files with Ctrl-Z
    lines = enumerate(map(str.split, LINE_END.split(text)), 1)
    return [(number, words) for number, words in lines if words]


class Words:
    """A cursor over some lines. `whole` says what they make up: a line, or the file."""

    def __init__(self, lines: list[Line], whole: str) -> None:
        self.words = [(number, word) for number, words in lines for word in words]
        self.whole = whole
        self.position = 0

    @property
    def ended(self) -> bool:
        return self.position == len(self.words)

    @property
    def line(self) -> int:
        """The line of the next word, or else of the last."""
        return self.words[min(self.position, len(self.words) - 1)][0]

    @property
    def in_mid_line(self) -> bool:
        return (
            self.position > 0 and not self.ended and self.words[self.position - 1][0] == self.line
        )

    def number(self, meaning: str, least: int = 0, most: int = LARGEST) -> int:
        if self.ended:
            self.refuse(meaning)
        _, word = self.words[self.position]
        if not NUMBER.fullmatch(word):
            self.refuse(f"{meaning} (a whole number)")
        if not least <= int(word) <= most:
            if least == most:
                self.refuse(meaning)
            unlimited = most == LARGEST and int(word) < least
            self.refuse(f"{meaning} ({least} {'or more' if unlimited else f'to {most}'})")
        self.position += 1
        return int(word)

    def bracketed(self, meaning: str, least: int) -> int:
        """Read a number such as `[-3]`."""
        line, word = (0, "") if self.ended else self.words[self.position]
        if not (word.startswith("[") and word.endswith("]")):
            self.refuse(f"{meaning} (in brackets)")
        self.position += 1
        return row((line, [word[1:-1]])).number(meaning, least)

    def skip(self, pattern: re.Pattern[str]) -> None:
        if not self.ended and pattern.fullmatch(self.words[self.position][1]):
            self.position += 1

    def end(self, after: str) -> None:
        if not self.ended:
            self.refuse(f"the end of the {self.whole} after {after}")

    def refuse(self, expected: str) -> NoReturn:
        found = (
            f"the end of the {self.whole}" if self.ended else quoted(self.words[self.position][1])
        )
        raise Fault(self.line, f"expected {expected}, found {found}")


class Rows:
    """A cursor over a file in which each line is one record."""

    def __init__(self, lines: list[Line]) -> None:
        self.lines = lines
        self.position = 0

    def next(self, meaning: str) -> Words:
        if self.position == len(self.lines):
            cause = f"expected {meaning} after this line, found the end of the file"
            raise Fault(self.lines[-1][0], cause)
        self.position += 1
        return row(self.lines[self.position - 1])

    def skip_title(self, title: str) -> bool:
        words = self.lines[self.position][1] if self.position < len(self.lines) else []
        found = "".join(words).rstrip(":").lower() == title.lower()
        self.position += found
        return found

    def end(self, after: str) -> None:
        Words(self.lines[self.position :], "file").end(after)


def row(line: Line) -> Words:
    return Words([line], "line")


def quoted(text: str) -> str:
    return repr(text[:LONGEST_QUOTE] + "..." * (len(text) > LONGEST_QUOTE))
