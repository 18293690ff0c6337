"""Name each `cumulative` and `disjunctive`, from the path by which MiniZinc arrived at it.

A path has steps such as `model.mzn|30|20|30|23|team=2`, a loop's variable at its place in the text,
and `model.mzn|30|35|30|86|ca|cumulative`, a call.
"""

import re
from typing import Any, NamedTuple

from fzn_solver.parser.encoding import unquote
from fzn_solver.tools.charts.source_text import SourceText, capacity_name, subscripted
from fzn_solver.tools.charts.vocabulary import Call, Vocabulary

RESOURCE_PREDICATES = ("fzn_cumulative", "pycumul_cumulative_opt", "pycumul_disjunctive")
# The FlatZinc is read as text, since our parser drops these annotations.
RESOURCE_LINE = re.compile(rf"^constraint ({'|'.join(RESOURCE_PREDICATES)})\((.*)".encode(), re.M)
NOTE = re.compile(rb':: *mzn_(\w+)\(("(?:\\.|[^"\\])*")\)')
STEP = re.compile(r"([^|;]+)\|(\d+)\|(\d+)\|(\d+)\|(\d+)\|([^;]*);")
LOOP = re.compile(r"([^|=]+)=(-?\d+)")


class Step(NamedTuple):
    file: str
    first: tuple[int, int]
    last: tuple[int, int]
    what: str


def read_calls(
    constraints: list[dict[str, Any]], with_paths: bytes, text: SourceText, vocabulary: Vocabulary
) -> list[Call]:
    """Paths change the numbers of the variables, so the two FlatZincs are matched by order."""
    lines = RESOURCE_LINE.findall(with_paths)
    if [predicate.decode() for predicate, _ in lines] != [c["name"] for c in constraints]:
        return []
    calls = []
    for constraint, (_, line) in zip(constraints, lines, strict=True):
        predicate, arguments = constraint["name"], constraint["arguments"]
        # Bring each to the arguments of `pycumul_cumulative_opt`.
        ones = [1] * len(arguments[0])
        if predicate == "fzn_cumulative":
            arguments = [ones, *arguments]
        elif predicate == "pycumul_disjunctive":
            arguments = [*arguments[:3], ones, 1]
        notes = {kind.decode(): unquote(note) for kind, note in NOTE.findall(line)}
        name = name_of(notes, text, vocabulary)
        *columns, capacity = arguments
        calls.append(Call(name, list(zip(*columns, strict=True)), capacity))
    return calls


def name_of(notes: dict[str, str], text: SourceText, vocabulary: Vocabulary) -> str:
    """Prefer the members that its loops are at, then its own name, then that of its capacity."""
    steps = [
        Step(file, (int(line), int(column)), (int(last_line), int(last_column)), what)
        for file, line, column, last_line, last_column, what in STEP.findall(notes.get("path", ""))
        if text.has(file)
    ]
    calls = [step for step in steps if step.what.startswith("ca|")]
    call = text.between(calls[-1].file, calls[-1].first, calls[-1].last) if calls else ""
    members = [member_name(step, call, text, vocabulary) for step in steps if is_loop(step)]
    if members:
        return ", ".join(members) if all(members) else ""
    given = notes.get("constraint_name") or notes.get("expression_name")
    return given or (capacity_name(call) if call.startswith("cumulative") else "")


def is_loop(step: Step) -> bool:
    return LOOP.fullmatch(step.what) is not None


def member_name(step: Step, call: str, text: SourceText, vocabulary: Vocabulary) -> str:
    """A loop's set is the one that it runs over, or that of an array which its variable indexes."""
    variable, _, value = step.what.partition("=")
    sets = [text.loop_set(step.file, *step.last)]
    axes = {table.name: table.axes for table in vocabulary.tables}
    for array, dimension in subscripted(call, variable):
        sets += [axis.set_name for axis in axes.get(array, [])[dimension : dimension + 1]]
    names = [vocabulary.word(set_name, int(value)) for set_name in sets]
    names += [vocabulary.member_name(set_name, int(value)) for set_name in sets]
    return next(filter(None, names), "")
