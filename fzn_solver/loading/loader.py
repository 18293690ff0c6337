"""Posts a model's constraints. Compiled code checks no bounds, so all is validated here."""

from __future__ import annotations

import cython

from fzn_solver.engine.builder import Refused
from fzn_solver.loading.implied import post_implied
from fzn_solver.loading.predicates import look_up
from fzn_solver.loading.terms import TYPE_NAMES, WrongType
from fzn_solver.parser.errors import NO_FLOATS, InputError
from fzn_solver.scheduling.dominance.rewriting import rewrite

if not cython.compiled:
    from typing import Any

    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import NONE, TRUE
    from fzn_solver.loading.aliases import Aliases
    from fzn_solver.loading.domains import restore_domains
    from fzn_solver.loading.terms import Terms
    from fzn_solver.parser.model import Model
    from fzn_solver.parser.records import Constraint

# These look at what the other constraints say about their optional tasks.
POSTED_LAST = {"pycumul_cumulative_opt", "pycumul_disjunctive"}


class Predicate:
    def __init__(self, entry: Any) -> None:
        self.letters, self.form = entry.letters, entry.form
        module = __import__(f"fzn_solver.{entry.module}", fromlist=["_"])
        self.function = getattr(module, entry.function)

    def post(self, terms: Terms, constraint: Constraint) -> None:
        arguments: list[object] = [terms.builder]
        for k in range(constraint.arguments.size):
            node = terms.model.nodes[constraint.arguments.value + k]
            try:
                arguments.append(terms.argument(node, self.letters[k]))
            except WrongType:
                expected = TYPE_NAMES[self.letters[k : k + 1]]
                raise Refused(f"argument {k + 1} must be {expected}") from None
        if constraint.arguments.size < len(self.letters) or self.form == "true":
            arguments.append(TRUE)
        if self.form == "annotated":
            arguments.append(terms.model.decode(constraint.annotations))
        elif self.form != "plain":
            arguments.append(self.form == "reif")
        self.function(*arguments)


def load(model: Model, settings: dict[str, object], dominance: bool = False) -> Terms:
    """With `dominance`, solutions may be lost, though never the optimum or the last one."""
    certificate: Any = settings.get("certificate")
    restore_domains(model, certificate is None)
    builder = Builder()
    builder.settings.update(settings)
    if certificate is not None:
        certificate.begin(builder, model.constraints.size())
    predicates = find_predicates(model)
    rewritten, grids = rewrite(model) if dominance else (model, {})
    terms = Terms(rewritten, builder)
    terms.restate(model, grids)
    aliases = Aliases(terms)
    if certificate is None:
        try:
            aliases.find()
        except Refused as reason:
            raise InputError(f"{model.path}: {reason}") from None
        post_constraints(terms, aliases, predicates)
        create_rest(terms)
        post_implied(builder)
    else:  # each step must follow from one constraint, as it is written
        create_rest(terms)
        post_constraints(terms, aliases, predicates)
        certificate.end_loading(terms)
    return terms


def find_predicates(model: Model) -> list[Any]:
    """By index in the model's names. Checks the number of arguments of each call."""
    predicates: list[Predicate | None] = [None] * len(model.names)
    for constraint in model.constraints:
        name = model.names[constraint.name]
        if predicates[constraint.name] is None:
            entry = look_up(name)
            if entry is None:
                reason = NO_FLOATS if "float" in name else "unknown predicate"
                raise refusal(model, constraint, reason)
            predicates[constraint.name] = Predicate(entry)
        expected = len(cython.cast(Predicate, predicates[constraint.name]).letters)
        given = constraint.arguments.size
        if given != expected and not (given == 2 and name == "bool_xor"):
            raise refusal(model, constraint, f"takes {expected} arguments, not {given}")
    return predicates


def post_constraints(terms: Terms, aliases: Aliases, predicates: list[Any]) -> None:
    model, certificate = terms.model, terms.builder.certificate
    for name in model.names[len(predicates) :]:  # the half-reified forms that loading has added
        predicates.append(Predicate(look_up(name)))
    late = [name in POSTED_LAST for name in model.names]
    for turn in (False, True):
        for index in range(model.constraints.size()):
            constraint = model.constraints[index]
            if not aliases.absorbed[index] and late[constraint.name] is turn:
                if certificate is not None:
                    certificate.post_constraint(index + 1)
                try:
                    cython.cast(Predicate, predicates[constraint.name]).post(terms, constraint)
                except Refused as reason:
                    raise refusal(model, constraint, str(reason)) from None


def refusal(model: Model, constraint: Constraint, reason: str) -> InputError:
    return InputError(f"{model.path}:{constraint.line}: {model.names[constraint.name]}: {reason}")


def create_rest(terms: Terms) -> None:
    for index in range(terms.model.variables.size()):
        if terms.term[index] == NONE:
            terms.create(index)
