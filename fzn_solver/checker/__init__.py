"""Internal: holds a solution against the model, by code that shares nothing with the propagators.

Compiled modules cimport `Checker` from `fzn_solver.checker.checker`.
"""

from fzn_solver.checker.checker import Checker

__all__ = ["Checker"]
