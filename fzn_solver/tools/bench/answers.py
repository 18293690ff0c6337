"""What a run answered, read from MiniZinc's output."""

import math
import re
from dataclasses import dataclass, field

# Statuses. A satisfaction problem is OPTIMAL as soon as it has a solution.
OPTIMAL = "optimal"
UNSATISFIABLE = "unsatisfiable"
FEASIBLE = "feasible"
UNKNOWN = "unknown"

STATISTIC = re.compile(r"^%%%mzn-stat:? *(\w+) *=(.*)$", re.MULTILINE)
# A final status, which only statistics may follow.
STATUS = re.compile(r"(=====[A-Za-z]+=====)\n?(?:^%.*\n?)*\Z", re.MULTILINE)
OBJECTIVE = re.compile(r"_objective *= *(\S+?) *;")


@dataclass
class Answer:
    status: str = UNKNOWN
    objective: float | None = None
    solution: str | None = None  # the last one, as MiniZinc data
    seconds: float = 0.0
    error: str = ""
    statistics: dict[str, float | str] = field(default_factory=dict)

    @property
    def proved(self) -> bool:
        return self.status in (OPTIMAL, UNSATISFIABLE)

    @property
    def sign(self) -> int:
        """The factor that turns the objective into one to minimise."""
        return -1 if self.statistics.get("method") == "maximize" else 1

    @property
    def cost(self) -> float:
        """Less is better, and having no solution is worst."""
        return math.inf if self.solution is None else self.sign * (self.objective or 0)


def read_answer(output: str) -> Answer:
    """Read the output of `minizinc --output-mode dzn --output-objective`."""
    answer = Answer(statistics=read_statistics(output))
    satisfies = answer.statistics.get("method") == "satisfy"
    lines: list[str] = []
    objective = None
    for line in output.splitlines():
        if line == "----------":
            answer.solution, answer.objective = "\n".join(lines), objective
            answer.status = OPTIMAL if satisfies else FEASIBLE
            lines, objective = [], None
        elif line == "==========" and answer.solution is not None:
            answer.status = OPTIMAL
        elif line == "=====UNSATISFIABLE=====":
            answer.status = UNSATISFIABLE
        elif line == "=====ERROR=====":
            answer.error = "the solver reported an error"
        elif match := OBJECTIVE.fullmatch(line):
            value = number_or_text(match[1])
            objective = None if isinstance(value, str) else value
        elif not line.startswith(("%", "=====")):
            lines.append(line)
    return answer


def without_traces(printed: str, answers: str) -> str:
    """Join what MiniZinc wrote to its `--output-to-file` with what is its own on standard output.

    That is its statistics, before and after the solver's, and the status if no solver has run.
    """
    before, _, after = printed.partition("%%%mzn-stat-end")
    first, last = ([match[0] for match in STATISTIC.finditer(part)] for part in (before, after))
    middle = [answers] if answers else STATUS.findall(printed)
    return "\n".join([*first, *middle, *last])


def read_statistics(output: str) -> dict[str, float | str]:
    """Return the last value of each statistic, the compiler's and the solver's."""
    return {name: number_or_text(value.strip()) for name, value in STATISTIC.findall(output)}


def number_or_text(text: str) -> float | str:
    try:
        return int(text) if text.lstrip("-").isdigit() else float(text)
    except ValueError:
        return text.strip('"')
