"""What the files of job shops and of flexible job shops share."""

from fzn_solver.tools.formats.words import NUMBER, Fault, Line, Rows, Words

MOST_MACHINES = 100_000  # each gets a name, even if no operation uses it


def shop_rows(lines: list[Line]) -> Rows:
    """Leave out the comments, and the description that may come before the first number."""
    kept = [line for line in lines if not line[1][0].startswith(("#", "++"))]
    first = next((k for k, (_, words) in enumerate(kept) if NUMBER.fullmatch(words[0])), None)
    if first is None:
        raise Fault(lines[-1][0], "expected the numbers of jobs and machines, found no such line")
    return Rows(kept[first:])


def read_size(words: Words) -> tuple[int, int]:
    jobs = words.number("the number of jobs", least=1)
    return jobs, words.number("the number of machines", 1, MOST_MACHINES)


class Machines:
    """Files number their machines from 0 or from 1, and do not say which."""

    def __init__(self, count: int, usual_first: int) -> None:
        self.count = count
        self.usual_first = usual_first
        self.first: int | None = None

    def read(self, words: Words, meaning: str) -> str:
        least, most = self.first or 0, self.count - (self.first == 0)
        number = words.number(meaning, least, most)
        if number in (0, self.count):
            self.first = min(number, 1)
        return f"m{number}"

    def names(self) -> list[str]:
        first = self.usual_first if self.first is None else self.first
        return [f"m{first + k}" for k in range(self.count)]
