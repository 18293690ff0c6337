"""Takes a model apart into plain Python, for `facts.py`."""

from __future__ import annotations

import cython

if not cython.compiled:
    from typing import Any

    from fzn_solver.engine.builder import Builder
    from fzn_solver.loading.half_reification import half_reify
    from fzn_solver.loading.terms import Terms
    from fzn_solver.parser.model import Model


def calls_of(model: Model) -> list[tuple[str, list[Any]]]:
    """Each constraint's predicate and arguments, once the model has been half-reified."""
    half_reify(Terms(model, Builder()))
    return [(model.names[c.name], model.decode(c.arguments)) for c in model.constraints]


def domains_of(model: Model) -> list[Any]:
    """Each variable's ranges, or None if it has no domain."""
    return [model.decode(v.domain).ranges if v.domain.size >= 0 else None for v in model.variables]


def booleans_of(model: Model) -> list[bool]:
    return [variable.is_bool for variable in model.variables]


def objective_of(model: Model) -> object:
    return model.decode(model.objective)
