"""PSPLib's `.sm` format: tables of successors, of durations and demands, and of capacities.

What comes before the tables only repeats or describes them, and is not read.
"""

import re
from dataclasses import dataclass

from fzn_solver.tools.formats.project import Project, Task
from fzn_solver.tools.formats.rows import read_capacities, read_needs, read_successors
from fzn_solver.tools.formats.words import NUMBER, Fault, Line, Words, quoted, row

TITLES = ("PRECEDENCE RELATIONS", "REQUESTS/DURATIONS", "RESOURCEAVAILABILITIES")
RULE = re.compile(r"[-*]+")
RESOURCE_NAMES = re.compile(r"([RND][0-9]*)+")
KINDS = {"R": "renewable", "N": "non-renewable", "D": "doubly constrained"}


@dataclass(frozen=True)
class Table:
    title: str
    header: Line
    rows: list[Line]

    def row(self, index: int, meaning: str) -> Words:
        if index >= len(self.rows):
            last, _ = self.rows[-1] if self.rows else self.header
            raise Fault(last, f"expected {meaning} after this line, found the end of {self.title}")
        return row(self.rows[index])

    def task_row(self, task: int) -> Words:
        """Return the task's row, from after its number."""
        words = self.row(task - 1, f"the row of task {task}")
        words.number(f"the row of task {task}", task, task)
        return words


def read_single_mode(lines: list[Line]) -> Project:
    precedences, requests, availabilities = find_tables(lines)
    # The longer table gives the count, so that a missing row is reported where it is missing.
    count = max(len(precedences.rows), len(requests.rows), 1)
    successors = read_precedences(precedences, count)
    resources = len(resource_kinds(availabilities.header, "R"))
    needs = read_requests(requests, count, resources)
    if len(successors) < count:  # only now is it clear that no row of requests is a stray one
        precedences.task_row(len(successors) + 1)
    capacities = read_availabilities(availabilities, resources)
    parts = zip(needs, successors, precedences.rows, strict=True)
    return Project(capacities, [Task(*need, after, line) for need, after, (line, _) in parts])


def read_precedences(table: Table, count: int) -> list[list[int]]:
    successors = []
    for task in range(1, len(table.rows) + 1):
        words = table.task_row(task)
        words.number(f"1 mode for task {task} (the model takes no more)", 1, 1)
        successors.append(read_successors(words, task, count))
        words.end(f"the successors of task {task}, which are counted as {len(successors[-1])}")
    return successors


def read_requests(table: Table, count: int, resources: int) -> list[tuple[int, list[int]]]:
    needs = []
    for task in range(1, count + 1):
        words = table.task_row(task)
        words.number(f"mode 1 of task {task}", 1, 1)
        needs.append(read_needs(words, task, resources))
        words.end(f"the demand of task {task} for resource {resources}, the last")
    return needs


def read_availabilities(table: Table, resources: int) -> list[int]:
    capacities = read_capacities(table.row(0, "the capacities"), resources)
    for line in table.rows[1:]:
        if all(map(NUMBER.fullmatch, line[1])):  # a remark may follow, but no more data
            row(line).refuse("only one row of capacities")
    return capacities


def find_tables(lines: list[Line]) -> list[Table]:
    """Each has a title, a header and rows. The rules of stars and dashes are only decoration."""
    texts = [(line, text) for line in lines if not RULE.fullmatch(text := "".join(line[1]).upper())]
    starts: list[int] = []
    for title in TITLES:
        key = title.replace(" ", "").removeprefix("RESOURCE")
        rest = range(starts[-1] + 1 if starts else 0, len(texts))
        start = next((index for index in rest if key in texts[index][1]), None)
        if start is None:
            raise Fault(lines[-1][0], f"expected the title {title}, found the end of the file")
        starts.append(start)
    tables = []
    for title, start, end in zip(TITLES, starts, [*starts[1:], len(texts)], strict=True):
        heading, *body = (line for line, _ in texts[start:end])
        if not body:
            raise Fault(heading[0], f"expected a table under {title}, found none")
        if NUMBER.fullmatch(body[0][1][0]):
            row(body[0]).refuse(f"the names of the columns of {title}")
        tables.append(Table(title, body[0], body[1:]))
    return tables


def resource_kinds(header: Line, allowed: str) -> str:
    """Return the letter of each resource."""
    line, words = header
    names = "".join(words).upper()
    if not RESOURCE_NAMES.fullmatch(names):
        found = quoted(" ".join(words))
        raise Fault(line, f"expected the names of the resources, such as 'R 1 R 2', found {found}")
    letters = "".join(filter(KINDS.__contains__, names))
    for letter in letters:
        if letter not in allowed:
            expected = " or ".join(f"{KINDS[kind]} resources ({kind})" for kind in allowed)
            raise Fault(line, f"expected {expected}, found a {KINDS[letter]} one ({letter})")
    return letters
