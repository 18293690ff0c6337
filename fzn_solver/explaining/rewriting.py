"""Rewrites the items of the user's files, so that the flat model can be explained."""

from __future__ import annotations

import os
from pathlib import Path

from fzn_solver.explaining.guarding import PATH, RESOURCES, TRACED, Guarder, Reach
from fzn_solver.explaining.sources import Edits, Source
from fzn_solver.explaining.steps import Step
from fzn_solver.explaining.syntax import Token, find, mentions, split, words
from fzn_solver.options import UsageError

DEFINERS = ("predicate", "function", "test", "annotation")


def mirrored(path: Path, root: Path) -> Path:
    """Copies keep their places relative to each other, so includes find them as before."""
    return root / os.path.abspath(path).lstrip(os.sep)


class Rewriter:
    def __init__(self, sources: list[Source], reach: Reach, bound: str | None, root: Path) -> None:
        self.reach = reach
        self.bound = bound  # that the objective must beat
        self.root = root
        self.steps: list[Step] = []
        self.traced = _large_predicates(sources) if reach.extras else set()
        self.goal = ""  # minimize or maximize
        self.texts = [self.rewrite(source) for source in sources]
        if bound is not None and not self.goal:
            raise UsageError("--better-than needs a model that minimizes or maximizes")

    def guarder(self, source: Source) -> Guarder:
        return Guarder(Edits(source), self.steps, self.traced, self.reach)

    def rewrite(self, source: Source) -> str:
        guarder = self.guarder(source)
        added = []
        for token, name in source.includes():
            if name.is_absolute() and name.is_file():
                guarder.edits.replace(token, f'"{mirrored(name, self.root)}"')
        for item in source.items:
            if item[0].word == "constraint":
                if (source, item) not in self.reach.unguarded:
                    guarder.constraint(item)
            elif item[0].word == "solve":
                added += self.solve_item(guarder, item)
            elif item[0].word == "predicate" and self.traced.intersection(words(item[1:2])):
                added.append(self.traced_copy(source, item))
            elif item[0].word not in DEFINERS and "var" in words(item[: find(item, ":")]):
                added += self.declaration(guarder, item)
        if source.items and not source.is_closed:
            guarder.edits.insert(source.items[-1][-1].end, ";")
        return guarder.edits.apply(0, len(source.text)) + "".join(f"\n{item};" for item in added)

    def traced_copy(self, source: Source, item: list[Token]) -> str:
        """A predicate that takes the path as well. The original serves the calls in expressions."""
        guarder = self.guarder(source)
        parameter = f"string: {PATH}0"
        guarder.edits.replace(item[1], TRACED + item[1].word)
        guarder.edits.insert(item[2].start + 1, parameter + (", " if item[2].inside else ""))
        guarder.expression(item[find(item, "=") + 1 :])
        return guarder.edits.apply(item[0].start, item[-1].end)

    def solve_item(self, guarder: Guarder, item: list[Token]) -> list[str]:
        added = []
        for call in _assume_calls(item):
            moved = self.guarder(guarder.source)
            moved.assumptions(call)
            added.append("constraint " + moved.edits.apply(call[0].start, call[1].end))
            guarder.edits.replace(call[0], "seq_search")
            guarder.edits.replace(call[1], "([])")
        end = min(find(item, "minimize"), find(item, "maximize"))
        if self.bound is not None and item[end + 1 :]:
            self.goal = item[end].word
            objective = item[end + 1 :]
            added.append(f"any: pycumul_objective = {guarder.source.spelling(objective)}")
            whole = Token("", objective[0].start, objective[-1].end, [])
            guarder.edits.replace(whole, " pycumul_objective")
            relation = "below" if self.goal == "minimize" else "above"
            added.append(f"constraint pycumul_{relation}(pycumul_objective, {self.bound})")
        return added

    def declaration(self, guarder: Guarder, item: list[Token]) -> list[str]:
        colon, equals = find(item, ":"), find(item, "=")
        if words(item[colon + 2 : colon + 3]) == ["("] or not item[colon + 1 :]:  # a function
            return []
        name = item[colon + 1].word
        indices = split(item[1].inside, {","}) if item[0].word == "array" else []
        is_listed = item[0].word == "list" or any(words(index) == ["int"] for index in indices)
        if self.reach.thorough and item[equals + 1 :] and not is_listed:
            self.steps.append(Step(guarder.source, tokens=item))
            guard = f'pycumul_guard("{len(self.steps) - 1}\\t")'
            cast = "array1d" if indices else ""
            guarder.edits.replace(item[equals], f"; constraint {guard} -> {cast}({name}) = {cast}(")
            guarder.edits.insert(item[-1].end, ")")
        may_be_time = not {"bool", "float", "set", "tuple", "record"} & set(words(item[:colon]))
        if self.reach.extras and may_be_time:
            return [_naming(name, len(indices) or int(item[0].word == "list"))]
        return []


def _naming(name: str, dimensions: int) -> str:
    """Only MiniZinc knows the enums that index an array, so it spells out the elements' names."""
    label = name.strip("'").replace("\\", "\\\\").replace('"', '\\"')
    if dimensions == 0:
        return f'constraint pycumul_names([{name}], ["{label}"])'
    axes = range(1, dimensions + 1)
    sets = [f"index_set_{k}of{dimensions}" for k in axes] if dimensions > 1 else ["index_set"]
    loops = ", ".join(f"pycumul_{k} in {sets[k - 1]}({name})" for k in axes)
    indices = ", ".join(f"\\(pycumul_{k})" for k in axes)
    return f'constraint pycumul_names(array1d({name}), ["{label}[{indices}]" | {loops}])'


def _assume_calls(tokens: list[Token]) -> list[list[Token]]:
    calls = []
    for k, token in enumerate(tokens):
        if words(tokens[k : k + 2]) == ["assume", "("]:
            calls.append(tokens[k : k + 2])
        calls += _assume_calls(token.inside)
    return calls


def _large_predicates(sources: list[Source]) -> set[str]:
    """Those with a loop or a resource in them. A call to any other is clear enough as it stands."""
    bodies: dict[str, list[list[Token]]] = {}
    unfit = set()
    for source in sources:
        for item in source.items:
            if item[0].word in DEFINERS and len(item) > 2:
                name = item[find(item, ":") + 1 :][:1] if item[0].word == "function" else item[1:2]
                body = item[find(item, "=") + 1 :]
                if item[0].word == "predicate" and item[2].word == "(" and body:
                    bodies.setdefault(item[1].word, []).append(body)
                else:
                    unfit.update(words(name))
    found: set[str] = set()
    while more := {
        name
        for name, overloads in bodies.items()
        if name not in found and name not in unfit and name.isidentifier()
        if any(mentions(body, {"forall", *RESOURCES, *found}) for body in overloads)
    }:
        found |= more
    return found
