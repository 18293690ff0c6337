"""Has MiniZinc flatten the guarded model, and reads the result."""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from time import monotonic
from typing import Any

from fzn_solver.explaining.guarding import Reach
from fzn_solver.explaining.rewriting import Rewriter, mirrored
from fzn_solver.explaining.sources import Source, read_sources
from fzn_solver.explaining.steps import Constraint, read_path
from fzn_solver.explaining.syntax import Token, equates, mentions, split, undefined_variables
from fzn_solver.loading.assumed import take_calls
from fzn_solver.options import UsageError
from fzn_solver.parser.errors import InputError
from fzn_solver.parser.model import Model
from fzn_solver.parser.reading import parse_model
from fzn_solver.parser.values import Var
from fzn_solver.problem import Problem
from fzn_solver.tools.configuration import FILE_NAME, write_configuration

COMPILE = ("--compile", "--output-fzn-to-stdout", "--no-output-ozn")
LIBRARY = Path(__file__).with_name("guards.mzn")
REIFICATION = re.compile(r"fzn_\w+_reif\.mzn")
UNREIFIED = re.compile(r"'(\w+)' is used in a reified context")
# FlatZinc has no type for their strings.
NOTE_DECLARATION = re.compile(rb"^predicate pycumul_(guards|named|resources)\(.*", re.MULTILINE)

Process = subprocess.CompletedProcess[bytes]


@dataclass
class Question:
    files: list[Path]  # models and data
    assignments: list[str] = field(default_factory=list)  # as for `minizinc -D`
    folders: list[Path] = field(default_factory=list)  # as for `minizinc -I`
    better_than: str | None = None
    driver: str = "minizinc"
    deadline: float | None = None  # by `monotonic`


@dataclass
class Guarded:
    """A flat model in which each of the user's constraints holds only if its guard does."""

    model: Model
    guards: list[tuple[Var | bool, Constraint]]  # false, if MiniZinc has refuted the constraint
    names: dict[int, str]  # the user's names for variables, by index
    resources: dict[tuple[str, ...], list[Any]]  # by path: see `pycumul_resources` in guards.mzn
    goal: str  # minimize or maximize, if there is a value to beat
    unguarded: list[str]  # the places of the constraints that always hold
    warnings: str


class Flattener:
    def __init__(self, question: Question) -> None:
        self.question = question
        # MiniZinc looks for includes beside a link's target.
        models = [path for path in question.files if path.suffix == ".mzn"]
        self.models = [path.resolve() if path.is_symlink() else path for path in models]
        self.data = [path for path in question.files if path.suffix != ".mzn"]
        if not self.models:
            raise UsageError("explain needs a MiniZinc model, a file that ends in .mzn")
        for path in self.data:
            path.stat()
            if path.suffix not in (".dzn", ".json"):
                raise UsageError(f"{path}: expected a .mzn, .dzn or .json file")
        if (driver := shutil.which(question.driver)) is None:
            raise UsageError(f"cannot find {question.driver}: name MiniZinc with --minizinc")
        self.driver = os.path.abspath(driver)
        self.sources = read_sources(self.models, question.folders)
        self.reach = Reach()
        self.hidden: set[str] = set()  # the library's reifications that only abort

    def flatten(self) -> Guarded:
        """Raises `subprocess.TimeoutExpired` at the deadline."""
        with TemporaryDirectory(prefix="pycumul-") as folder:
            root = Path(folder).resolve()
            write_configuration(root, private=True)
            while True:
                rewriter, process = self.compile_guarded(root)
                guarded = self.read(process.stdout, rewriter, _messages(process, root))
                try:
                    # With integers for floats, and any assumptions that have got no guard.
                    return replace(guarded, model=Problem(guarded.model).model)
                except InputError:
                    if not self.spare_float_definitions(root):
                        raise

    def compile_guarded(self, root: Path) -> tuple[Rewriter, Process]:
        """With as many guards as MiniZinc takes."""
        rewriter, process = self.attempt(root)
        if process.returncode != 0:
            original = self.run(root, self.models, self.question.folders, COMPILE)
            if original.returncode != 0:
                raise InputError(f"MiniZinc refuses the model:\n{_messages(original, root)}")
        while process.returncode != 0:
            self.give_way(_messages(process, root))
            rewriter, process = self.attempt(root)
        return rewriter, process

    def read(self, flatzinc: bytes, rewriter: Rewriter, warnings: str) -> Guarded:
        """Takes the notes of guards.mzn out of the model."""
        model = parse_model(NOTE_DECLARATION.sub(b"", flatzinc), f"{self.models[0]}, flattened")
        guards = [
            (guard, Constraint(path, rewriter.steps))
            for guard, path in take_calls(model, "pycumul_guards")
        ]
        names: dict[int, str] = {}
        for variables, labels in take_calls(model, "pycumul_named"):
            for variable, label in zip(variables, labels.split("\t"), strict=False):
                if isinstance(variable, Var):
                    names.setdefault(variable.index, label)
        resources = {
            read_path(path): rest for path, *rest in take_calls(model, "pycumul_resources")
        }
        places = [f"{s.path}:{s.line(item[0].start)}" for s, item in self.reach.unguarded]
        return Guarded(model, guards, names, resources, rewriter.goal, places, warnings)

    def attempt(self, root: Path) -> tuple[Rewriter, Process]:
        copies = root / "copies"
        rewriter = Rewriter(self.sources, self.reach, self.question.better_than, copies)
        for source, text in zip(self.sources, rewriter.texts, strict=True):
            path = mirrored(source.path, copies)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text.encode(errors="surrogateescape"))
        for name in self.hidden:
            (root / name).write_text("")
        folders = [root, *[mirrored(folder, copies) for folder in self.question.folders]]
        for folder in folders:
            folder.mkdir(parents=True, exist_ok=True)
        models = [*[mirrored(path, copies) for path in self.models], LIBRARY]
        return rewriter, self.run(root, models, folders, COMPILE)

    def give_way(self, error: str) -> None:
        """Ask for less, since MiniZinc takes the model but not its guards."""
        # Without the library's reification, MiniZinc reifies the decomposition.
        if files := set(REIFICATION.findall(error)) - self.hidden:
            self.hidden |= files
            return
        # Each set of guards is tried with the extras, and then without.
        self.reach.extras = not self.reach.extras
        if not self.reach.extras:
            return
        guarded = self.guarded_items()
        failing = [(s, item) for s, item in guarded if _is_named_in(error, s, item)]
        # A global may need the bounds that some other constraint gives its variables.
        unbounded = {name for source in self.sources for name in source.unbounded_variables()}
        bounding = [(s, item) for s, item in guarded if mentions(item, unbounded)]
        if not (spared := [entry for entry in bounding if entry not in failing] or failing[:1]):
            raise InputError(
                "MiniZinc cannot flatten the model once its constraints are optional. If one of "
                "them gives a variable its bounds, declare those with the variable.\n" + error
            )
        self.reach.unguarded += spared

    def spare_float_definitions(self, root: Path) -> bool:
        """A float is continuous while the constraint that defines it is optional.

        So take the equations of floats as given, or next time all that speaks of one. False if
        there is no such constraint left.
        """
        types = self.run(root, self.models, self.question.folders, ["--model-types-only"])
        if types.returncode != 0:
            return False
        forms = json.loads(types.stdout)["var_types"]["vars"]
        names = [name for name, form in forms.items() if form["type"] == "float"]
        floats = {*names, *[f"'{name}'" for name in names]}
        undefined = floats & {name for s in self.sources for name in undefined_variables(s.items)}
        defining, using = [], []
        for source, item in self.guarded_items():
            if equates(item, undefined) or _has_undefined_float(item, floats):
                defining.append((source, item))
            elif mentions(item, undefined):
                using.append((source, item))
        self.reach.unguarded += defining or using
        return bool(defining or using)

    def guarded_items(self) -> list[tuple[Source, list[Token]]]:
        return [
            (source, item)
            for source in self.sources
            for item in source.items
            if item[0].word == "constraint" and (source, item) not in self.reach.unguarded
        ]

    def run(
        self, root: Path, models: list[Path], folders: list[Path], flags: Sequence[str]
    ) -> Process:
        question = self.question
        command = [self.driver, "--solver", str(root / FILE_NAME), *flags]
        command += [word for folder in folders for word in ("-I", str(folder.absolute()))]
        command += [word for text in question.assignments for word in ("-D", text)]
        command += [str(path.absolute()) for path in [*models, *self.data]]
        seconds = None if question.deadline is None else question.deadline - monotonic()
        return subprocess.run(
            command, cwd=root, stdin=subprocess.DEVNULL, capture_output=True, timeout=seconds
        )


def _messages(process: Process, root: Path) -> str:
    return process.stderr.decode(errors="replace").replace(str(root / "copies"), "").strip()


def _has_undefined_float(tokens: list[Token], floats: set[str]) -> bool:
    """In a `let`, at any depth. Its type has the word, a decimal point, or one of these names."""
    for token in tokens:
        declared = undefined_variables(split(token.inside, {";", ","}) if token.word == "{" else [])
        if any({"float", ".", *floats}.intersection(kind) for kind in declared.values()):
            return True
    return any(_has_undefined_float(token.inside, floats) for token in tokens)


def _is_named_in(error: str, source: Source, item: list[Token]) -> bool:
    if mentions(item, UNREIFIED.findall(error)):
        return True
    lines = re.findall(re.escape(os.path.abspath(source.path)) + r":(\d+)", error)
    return any(source.line(item[0].start) <= int(k) <= source.line(item[-1].end) for k in lines)
