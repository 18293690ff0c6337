"""Restates the solve item's annotations on the scaled integers, which rise with their floats."""

from __future__ import annotations

from fractions import Fraction
from math import isfinite
from typing import Any

from fzn_solver.parser.values import Annotation, FloatVar
from fzn_solver.scaling.integers import Scaled


def restate(value: Any, scaled: dict[int, Scaled]) -> Any:
    if isinstance(value, FloatVar):
        return scaled[value.index].integer
    if isinstance(value, list):
        return [restate(member, scaled) for member in value]
    if not isinstance(value, Annotation):
        return value
    name, arguments = value.name, value.arguments
    match name, arguments:
        case "float_search", [list(variables), _precision, *choices]:
            name, arguments = "int_search", [_without_constants(variables), *choices]
        case "warm_start" | "warm_start_float", [list(variables), list(hints)]:
            name, arguments = "warm_start", _hinted(variables, hints, scaled)
        case "relax_and_reconstruct", [list(variables), percent, list(hints)]:
            arguments = [variables, percent, _hinted(variables, hints, scaled)[1]]
    return Annotation(name, restate(arguments, scaled))


def _without_constants(variables: list[Any]) -> list[Any]:
    return [variable for variable in variables if not isinstance(variable, float)]


def _hinted(variables: list[Any], hints: list[Any], scaled: dict[int, Scaled]) -> list[Any]:
    """The variables, and their hints in the units of the scaled integers."""
    hints = list(hints)
    for k, (variable, hint) in enumerate(zip(variables, hints, strict=False)):
        if isinstance(variable, FloatVar) and isinstance(hint, int | float) and isfinite(hint):
            value = scaled[variable.index]
            steps = round((Fraction(hint) - value.offset) / value.step) if value.step else 0
            hints[k] = min(max(steps, -(2**62)), 2**62)
    return [[0 if isinstance(variable, float) else variable for variable in variables], hints]
