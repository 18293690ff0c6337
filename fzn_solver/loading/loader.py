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
    def __init__(self, name: str) -> None:
        entry = look_up(name)
        if entry is None:
            raise Refused(NO_FLOATS if "float" in name else "unknown predicate")
        module, function, self.letters, self.form = entry
        self.function = getattr(__import__(f"fzn_solver.{module}", fromlist=["_"]), function)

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
    original = model
    predicates: list[Predicate | None] = [None] * len(model.names)
    constraint: Constraint
    try:
        for constraint in model.constraints:
            name = model.names[constraint.name]
            if predicates[constraint.name] is None:
                predicates[constraint.name] = Predicate(name)
            expected = len(cython.cast(Predicate, predicates[constraint.name]).letters)
            given = constraint.arguments.size
            if given != expected and not (given == 2 and name == "bool_xor"):
                raise Refused(f"takes {expected} arguments, not {given}")
        model, grids = rewrite(original) if dominance else (original, {})
        terms = Terms(model, builder)
        terms.restate(original, grids)
        aliases = Aliases(terms)
        if certificate is None:  # else each step must follow from one constraint, as it is written
            aliases.find()
        else:
            create_rest(terms)
        for name in model.names[len(predicates) :]:  # the half-reified forms that it added
            predicates.append(Predicate(name))
        late = [name in POSTED_LAST for name in model.names]
        for turn in (False, True):
            for index in range(model.constraints.size()):
                constraint = model.constraints[index]
                if not aliases.absorbed[index] and late[constraint.name] is turn:
                    if certificate is not None:
                        certificate.post_constraint(index + 1)
                    cython.cast(Predicate, predicates[constraint.name]).post(terms, constraint)
    except Refused as refusal:
        place = f"{model.path}:{constraint.line}"
        raise InputError(f"{place}: {model.names[constraint.name]}: {refusal}") from None
    create_rest(terms)
    if certificate is None:
        post_implied(builder)
    else:
        certificate.end_loading(terms)
    return terms


def create_rest(terms: Terms) -> None:
    for index in range(terms.model.variables.size()):
        if terms.term[index] == NONE:
            terms.create(index)
