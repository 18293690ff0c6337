"""Read best known bounds on the objective from a CSV file."""

import csv
import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from fzn_solver.options import UsageError
from fzn_solver.parser.encoding import normalize
from fzn_solver.parser.files import read_file
from fzn_solver.tools.bench.instances import Instance

COLUMNS = ("instance", "lower", "upper")
# 1.234 and 1,234 mean different numbers in different countries, so neither is taken.
WHOLE_NUMBER = re.compile(r"([-+]?[0-9]+)(?:[.,]00?)?")
FILE_SUFFIX = re.compile(r"\.(dzn|json|mzn)$")


@dataclass(frozen=True)
class Bounds:
    lower: float = -math.inf
    upper: float = math.inf

    def costs(self, sign: int) -> tuple[float, float]:
        """Return the least possible and the best known cost, as `Answer.cost` counts them."""
        return (self.lower, self.upper) if sign > 0 else (-self.upper, -self.lower)


def read_bounds(path: Path) -> dict[str, Bounds]:
    lines = normalize(read_file(str(path))).decode(errors="replace").splitlines(keepends=True)
    try:
        return read_table(lines, path)
    except csv.Error as error:
        raise UsageError(f"{path}: not a CSV file: {error}") from None


def read_table(lines: list[str], path: Path) -> dict[str, Bounds]:
    start, delimiter, header = find_header(lines, path)
    # An open quote would silently take the rest of the file for one cell.
    *_, (_, last_row) = read_rows([*lines[start:], "\n", "end"], delimiter)
    if last_row != ["end"]:
        raise UsageError(f"{path}: a quoted cell is never closed")
    columns = [header.index(column) for column in COLUMNS]
    table: dict[str, Bounds] = {}
    for number, cells in read_rows(lines[start:], delimiter):
        place = f"{path}:{start + number}"
        if not any(cells):
            continue
        if len(cells) <= max(columns) or any(cells[len(header) :]):
            raise UsageError(f"{place}: expected {len(header)} cells, found {len(cells)}")
        name, lower, upper = (cells[column] for column in columns)
        if not name:
            raise UsageError(f"{place}: the instance has no name")
        if "\ufffd" in name:
            raise UsageError(f"{place}: cannot read the name {name!r}; save the file as UTF-8")
        bounds = Bounds(read_bound(lower, -math.inf, place), read_bound(upper, math.inf, place))
        if bounds.lower > bounds.upper:
            raise UsageError(f"{place}: the lower bound {lower} is above the upper bound {upper}")
        if table.setdefault(FILE_SUFFIX.sub("", name), bounds) != bounds:
            raise UsageError(f"{place}: {name} has other bounds on an earlier line")
    return table


def find_header(lines: list[str], path: Path) -> tuple[int, str, list[str]]:
    """Return the header's line number, its delimiter and its column names."""
    for number, line in enumerate(lines, 1):
        for delimiter in ",;\t|":
            _, header = next(read_rows([line.lower()], delimiter))
            if set(COLUMNS) <= set(header):
                return number, delimiter, header
    raise UsageError(f"{path}: expected a CSV file with the header {','.join(COLUMNS)}")


def read_rows(lines: list[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Yield each row with the number of its last line: a quoted cell may span several."""
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    for cells in reader:
        yield reader.line_num, [cell.strip() for cell in cells]


def read_bound(text: str, missing: float, place: str) -> float:
    if not text:
        return missing
    if match := WHOLE_NUMBER.fullmatch(text):
        return int(match[1])
    raise UsageError(f"{place}: expected a whole number or an empty cell, found {text!r}")


def match_bounds(table: dict[str, Bounds], instances: list[Instance]) -> dict[str, Bounds]:
    """Return bounds by title. A row names an instance by its title or an end of it, after a `/`."""
    rows = {}
    for instance in instances:
        parts = instance.title.split("/")
        names = ("/".join(parts[start:]) for start in range(len(parts)))
        if (row := next((name for name in names if name in table), None)) is not None:
            rows[instance.title] = row
    for row, count in Counter(rows.values()).items():
        if count > 1:
            titles = [title for title in rows if rows[title] == row]
            raise UsageError(f"the bounds of {row} fit {' and '.join(titles)}: use these names")
    return {title: table[row] for title, row in rows.items()}
