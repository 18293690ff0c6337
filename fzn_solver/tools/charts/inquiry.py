"""Ask MiniZinc for the names that FlatZinc has lost.

The model is compiled once more, with the text of `questions.py` at its end. The variables in the
answers have the identifiers that they had the first time, since MiniZinc numbers them in order. A
third compilation gives the paths that `calls.py` reads.
"""

import json
import re
import subprocess
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import Any

from fzn_solver.parser.errors import InputError
from fzn_solver.parser.model import Model
from fzn_solver.parser.reading import parse_model
from fzn_solver.parser.values import Var
from fzn_solver.tools.charts.calls import RESOURCE_PREDICATES, read_calls
from fzn_solver.tools.charts.driver import Sources
from fzn_solver.tools.charts.questions import MARK, write_questions
from fzn_solver.tools.charts.source_text import SourceText, unquoted
from fzn_solver.tools.charts.vocabulary import Axis, Table, Vocabulary
from fzn_solver.tools.configuration import write_configuration

MOST_SECONDS = 120  # for each run of MiniZinc
MOST_LOST = 0.1  # of the constraints: with the questions, some are simplified in another way
INFINITY = re.compile(rb"(?<=[\[,])[-+]?infinity(?=[,\]])")  # a parameter may be, as `max([])` is


class NoAnswer(Exception):
    pass


def inquire(sources: Sources, model: Model) -> Vocabulary:
    """Return the vocabulary, in terms of the variables of `model`. Raises `NoAnswer`."""
    try:
        with tempfile.TemporaryDirectory(prefix="pycumul-") as folder:
            return Inquiry(sources, Path(folder)).run(model)
    except subprocess.TimeoutExpired:
        raise NoAnswer(f"compiling it again takes over {MOST_SECONDS} s") from None
    except (OSError, ValueError, InputError) as error:
        raise NoAnswer(str(error)) from None


class Inquiry:
    def __init__(self, sources: Sources, folder: Path) -> None:
        self.folder = folder
        solver = write_configuration(folder, private=True)
        self.command = [*sources.command(), "--solver", str(solver)]
        self.text = SourceText(sources.models, sources.folders)
        self.types = self.ask_types()
        self.names = list(self.types)  # a question's number is its place here

    def run(self, model: Model) -> Vocabulary:
        questions = self.folder / "questions.mzn"
        questions.write_text(write_questions(self.types, self.text.enums), encoding="utf-8")
        printed, flatzinc = self.compile(str(questions))
        flatzinc = INFINITY.sub(b"0", flatzinc)
        original = model.describe()
        answers = translate(parse_model(flatzinc, "its FlatZinc").describe(), original)
        vocabulary = Vocabulary([self.table(*answer) for answer in answers], is_complete=True)
        self.add_words(vocabulary, printed)
        vocabulary.equals = conditional_equals(original["constraints"])
        if resources := [c for c in original["constraints"] if c["name"] in RESOURCE_PREDICATES]:
            _, with_paths = self.compile("--keep-paths")
            vocabulary.calls = read_calls(resources, with_paths, self.text, vocabulary)
        return vocabulary

    def compile(self, argument: str) -> tuple[str, bytes]:
        """Return what MiniZinc prints, and the FlatZinc."""
        base = self.folder / "again"  # or else it leaves a `.paths` file beside the user's model
        flags = ["--output-base", str(base), "--fzn", f"{base}.fzn", "--no-output-ozn"]
        return self.minizinc("--compile", *flags, argument), Path(f"{base}.fzn").read_bytes()

    def minizinc(self, *flags: str) -> str:
        run = subprocess.run(
            [*self.command, *flags],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=MOST_SECONDS,
        )
        if run.returncode:
            causes = [line for line in run.stderr.splitlines() if "error" in line.lower()]
            raise NoAnswer(causes[0] if causes else "MiniZinc cannot compile it again")
        return run.stdout

    def ask_types(self) -> dict[str, dict[str, Any]]:
        answer = json.loads(self.minizinc("--model-types-only"))
        declared = self.text.declarations
        return {
            name: form
            for name, form in answer["var_types"]["vars"].items()
            if not (name in declared and declared[name].is_output_only)
        }

    def index_set(self, name: str, dimension: int) -> str:
        enums = self.types[name].get("dims", [])
        if dimension < len(enums) and enums[dimension] != "int":
            return unquoted(enums[dimension])
        declared = self.text.declarations.get(name)
        if declared is None or len(declared.index_sets) != self.types[name]["dim"]:
            return ""
        written = declared.index_sets[dimension]
        return "" if written in ("int", "_") else self.text.set_name(written)

    def table(
        self, number: int, firsts: list[int], sizes: list[int], items: Any, presences: Any
    ) -> Table:
        name = self.names[number]
        spans = [range(first, first + size) for first, size in zip(firsts, sizes, strict=True)]
        table = Table(name, [Axis(self.index_set(name, k), s) for k, s in enumerate(spans)], items)
        table.presences = presences
        if declared := self.text.declarations.get(name):
            table.value_set = self.text.set_name(declared.value_set)
            table.is_variable = declared.is_variable
        table.is_variable |= any(isinstance(item, Var) for item in items)
        table.value_set = unquoted(self.types[name].get("enum_type", table.value_set))
        return table

    def add_words(self, vocabulary: Vocabulary, printed: str) -> None:
        """A set's words are its enum's, or those of an array of distinct strings over it."""
        lines = [line.removeprefix(MARK) for line in printed.split("\n") if line.startswith(MARK)]
        answers = [json.loads(line, strict=False) for line in lines]
        for number, first, words in sorted(answers, key=lambda a: self.rank(a[0])):
            name, members = self.names[number], range(first, first + len(words))
            if name in self.text.enums:
                set_name, words = name, [word.replace("'", "") for word in words]
            else:
                set_name = self.index_set(name, 0) or adopt(vocabulary.tables, name, members)
            if set_name and len(set(words)) == len(words):
                words = [" ".join(word.split()) for word in words]
                vocabulary.words.setdefault(set_name, dict(zip(members, words, strict=True)))

    def rank(self, number: int) -> int:
        """Strings may also be colours or remarks, so most of them yield to an enum."""
        name = self.names[number]
        if name in self.text.enums:
            return 1
        return 0 if "name" in name.lower() or "label" in name.lower() else 2


def adopt(tables: list[Table], name: str, members: range) -> str:
    """Find the set for strings that were declared over `int`: the only one with these members."""
    sets = {axis.set_name for t in tables for axis in t.axes if axis.indices == members} - {""}
    if sets:
        return sets.pop() if len(sets) == 1 else ""
    for table in tables:
        table.axes = [Axis(name, members) if a.indices == members else a for a in table.axes]
    return name


def conditional_equals(constraints: list[dict[str, Any]]) -> dict[int, set[int]]:
    equals = defaultdict(set)
    for constraint in constraints:
        if constraint["name"] in ("int_eq_reif", "int_eq_imp"):
            one, other, _ = constraint["arguments"]
            if isinstance(one, Var) and isinstance(other, Var):
                equals[one.index].add(other.index)
                equals[other.index].add(one.index)
    return equals


def translate(second: dict[str, Any], first: dict[str, Any]) -> list[list[Any]]:
    """Return the answers in one model over the variables of the first, if the two agree."""
    known = {variable["name"]: Var(index) for index, variable in enumerate(first["variables"])}
    twins = [known.get(variable["name"]) for variable in second["variables"]]

    def twin(argument: Any) -> Any:
        if isinstance(argument, list):
            return [twin(item) for item in argument]
        return twins[argument.index] if isinstance(argument, Var) else argument

    constraints = [{**c, "arguments": twin(c["arguments"])} for c in second["constraints"]]
    found = set(map(outline, constraints))
    lost = sum(outline(constraint) not in found for constraint in first["constraints"])
    if lost > MOST_LOST * len(first["constraints"]):
        raise NoAnswer("it gives other FlatZinc when it is compiled again")
    return [c["arguments"] for c in constraints if c["name"] == "pycumul_named"]


def outline(constraint: dict[str, Any]) -> frozenset[int]:
    """Only its variables: their order differs from run to run, and loading renames predicates."""
    lists = [a if isinstance(a, list) else [a] for a in constraint["arguments"]]
    return frozenset(x.index for a in lists for x in a if isinstance(x, Var))
