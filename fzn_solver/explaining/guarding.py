"""Puts a Boolean guard before each of the user's constraints, in the text of the model.

    constraint forall (i in S) (a[i] /\\ b[i]);

becomes, in effect, `forall (i in S) ((guard(1, i) -> a[i]) /\\ (guard(2, i) -> b[i]))`. This must
precede flattening, which would otherwise fold constraints into domains, simplify one by another,
and stop at a contradiction. With the guards open it can do none of that, and each setting of the
guards gives exactly the model with that subset of its constraints.

Every part that gets a guard stands in a positive context, so a false guard only ever relaxes.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from fzn_solver.explaining.sources import Edits, Source
from fzn_solver.explaining.steps import Step
from fzn_solver.explaining.syntax import (
    Token,
    find,
    loop_variables,
    mentions,
    split,
    take_annotations,
    words,
)

WEAKER_THAN_AND = {"<->", "->", "<-", "\\/", "xor"}
TRANSPARENT = {"redundant_constraint", "implied_constraint", "symmetry_breaking_constraint"}
NAMING = {"mzn_constraint_name", "constraint_name", "mzn_expression_name", "expression_name"}
RESOURCES = {"cumulative": 4, "disjunctive": 2, "disjunctive_strict": 2}  # with their arities
PATH = "pycumul_path"  # with its depth, the string that holds the path so far
TRACED = "pycumul_traced_"  # before the name of a predicate's copy that has guards inside


@dataclass
class Reach:
    """What gets guards. It changes if MiniZinc refuses the result, or no guard is to blame."""

    extras: bool = True  # the bodies of predicates; and notes on resources and names
    # Definitions too; and all loops and lets, which an undefined value falsifies.
    thorough: bool = False
    unguarded: list[tuple[Source, list[Token]]] = field(default_factory=list)  # items


class Guarder:
    """Descends through a constraint, with a method for each shape, and notes the edits."""

    def __init__(self, edits: Edits, steps: list[Step], traced: set[str], reach: Reach) -> None:
        self.edits = edits
        self.source = edits.source
        self.steps = steps
        self.traced = traced  # the predicates that have a copy with guards inside
        self.reach = reach
        self.depth = 0  # of the innermost path that is in scope

    def constraint(self, item: list[Token]) -> None:
        """An item, or a part of a `let`, that starts with `constraint`."""
        is_named = words(item[1:3]) == ["::", '"']
        if body := item[3:] if is_named else item[1:]:
            with self.named([item[2:3]] if is_named else [], body):
                self.expression(body)

    def expression(self, tokens: list[Token]) -> None:
        if not tokens:
            return
        # A `let` reaches as far to the right as it can, so the operators after it are its own.
        head = tokens[: find(tokens, "let")]
        weaker = [k for k, token in enumerate(head) if token.word in WEAKER_THAN_AND]
        if weaker:
            self.implication(tokens, weaker)
        elif "/\\" in words(head):
            start = 0
            for place in [k for k, token in enumerate(head) if token.word == "/\\"]:
                self.expression(tokens[start:place])
                start = place + 1
            self.expression(tokens[start:])
        elif words(tokens[:3]) == ["let", "{", "in"]:
            self.let(tokens)
        else:
            self.operand(tokens)

    def implication(self, tokens: list[Token], operators: list[int]) -> None:
        conclusion = tokens[operators[0] + 1 :]
        if (
            len(operators) == 1
            and tokens[operators[0]].word == "->"
            and mentions(conclusion, {"forall"})
        ):
            self.expression(conclusion)
        else:
            self.whole(tokens)

    def let(self, tokens: list[Token]) -> None:
        """Its variables' domains and definitions constrain too, so it has a guard of its own."""
        parts = split(tokens[1].inside, {";", ","})
        declared = {word for part in parts for word in words(part[: find(part, ":")])}
        with self.guarded(tokens, self.reach.thorough or bool(declared & {"var", "any"})):
            for part in parts:
                if part[0].word == "constraint":
                    self.constraint(part)
            self.expression(tokens[3:])

    def operand(self, tokens: list[Token]) -> None:
        bare = tokens[: find(tokens, "::")]
        annotations, end = take_annotations(tokens, len(bare))
        if not bare or end < len(tokens):
            self.whole(tokens)
            return
        shape, inside = words(bare), bare[-1].inside
        arguments = split(inside, {","})
        with self.named(annotations, tokens):
            if shape == ["("]:
                self.expression(inside)
            elif shape == ["if"]:
                self.branches(inside)
            elif shape == ["forall", "(", "("]:
                self.loop(bare, bare[1].inside, inside)
            elif shape == ["forall", "("] and words(inside) == ["["]:
                self.array(bare, inside[0].inside)
            elif shape[1:] == ["("] and shape[0] in TRANSPARENT:
                self.edits.replace(bare[0], "")
                self.expression(inside)
            elif shape == ["assert", "("] and len(arguments) == 3:
                self.expression(arguments[2])
            elif shape == ["assume", "("]:
                self.assumptions(bare)
            elif shape[1:] == ["("] and shape[0] in self.traced:
                self.call(bare)
            else:
                with self.guarded(tokens, shown=bare):
                    if shape[1:] == ["("] and RESOURCES.get(shape[0]) == len(arguments):
                        self.note_resource(bare)

    def branches(self, tokens: list[Token]) -> None:
        marks = [k for k, token in enumerate(tokens) if token.word in ("then", "elseif", "else")]
        for mark, end in zip(marks, [*marks[1:], len(tokens)], strict=False):
            if tokens[mark].word != "elseif":
                self.expression(tokens[mark + 1 : end])

    def loop(self, whole: list[Token], generators: list[Token], body: list[Token]) -> None:
        if not body:
            return
        names = loop_variables(generators)
        step = Step(self.source, variables=names)
        with self.guarded(whole, self.reach.thorough), self.extended(body, step, names):
            self.expression(body)

    def array(self, whole: list[Token], inside: list[Token]) -> None:
        """The argument of `forall`: a comprehension, or a list."""
        bar = find(inside, "|")
        if ":" in words(inside[:bar]) or bar == 0:  # with indices, or of two dimensions
            self.whole(whole)
        elif bar < len(inside):
            self.loop(whole, inside[bar + 1 :], inside[:bar])
        else:
            for element in split(inside, {","}):
                self.expression(element)

    def assumptions(self, call: list[Token]) -> None:
        """`assume` may not be reified. Each of its elements is a constraint like any other."""
        if words(call[1].inside) == ["["]:
            self.edits.replace(call[0], "forall")
            self.array(call, call[1].inside[0].inside)
            return
        path = self.path_to(Step(self.source, variables=["index"]), [])
        self.steps.append(Step(self.source, tokens=call))
        self.edits.replace(call[0], "pycumul_assume")
        self.edits.insert(call[1].start + 1, f'{path}, "{len(self.steps) - 1}", ')

    def call(self, tokens: list[Token]) -> None:
        with self.guarded(tokens, callee=tokens[0].word):
            self.edits.replace(tokens[0], TRACED + tokens[0].word)
            comma = ", " if tokens[1].inside else ""
            self.edits.insert(tokens[1].start + 1, f"{PATH}{self.depth}{comma}")

    def note_resource(self, call: list[Token]) -> None:
        """As it was written: the library may turn it into something else."""
        if self.reach.extras:
            arguments = f"{PATH}{self.depth}, {self.source.one_line(call[1].inside)}"
            self.edits.insert(call[0].start, f"pycumul_resource({arguments}) /\\ ")

    def whole(self, tokens: list[Token]) -> None:
        """A constraint that is not taken apart. A name on its last operand is meant for all."""
        is_named = words(tokens[-2:]) == ["::", '"']
        with (
            self.named([tokens[-1:]] if is_named else [], tokens),
            self.guarded(tokens, shown=tokens[:-2] if is_named else tokens),
        ):
            pass

    # Writing

    def path_to(self, step: Step, values: list[str]) -> str:
        self.steps.append(step)
        shown = "".join(f' ++ show({value}) ++ "\\t"' for value in values)
        return f'{PATH}{self.depth} ++ "{len(self.steps) - 1}\\t"{shown}'

    @contextmanager
    def extended(self, tokens: list[Token], step: Step, values: list[str]) -> Iterator[None]:
        """Within the tokens, the path is longer by a step."""
        path = self.path_to(step, values)
        self.depth += 1
        opening = f"(let {{ string: {PATH}{self.depth} = {path} }} in ("
        self.edits.insert(tokens[0].start, opening)
        yield
        self.edits.insert(tokens[-1].end, "))")
        self.depth -= 1

    @contextmanager
    def guarded(
        self,
        tokens: list[Token],
        wanted: bool = True,
        shown: list[Token] | None = None,
        callee: str = "",
    ) -> Iterator[None]:
        if not wanted:
            yield
            return
        with self.extended(tokens, Step(self.source, tokens=shown or tokens, callee=callee), []):
            self.edits.insert(tokens[0].start, f"pycumul_guard({PATH}{self.depth}) -> (")
            yield
            self.edits.insert(tokens[-1].end, ")")

    @contextmanager
    def named(self, annotations: list[list[Token]], tokens: list[Token]) -> Iterator[None]:
        names = [
            self.source.one_line(annotation[-1:])
            for annotation in annotations
            if annotation[0].word == '"' or (annotation[0].word in NAMING and annotation[1:])
        ]
        if not names:
            yield
            return
        with self.extended(tokens, Step(self.source, is_name=True), names[:1]):
            yield
