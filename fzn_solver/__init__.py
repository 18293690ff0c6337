"""pycumul: a learning MiniZinc solver for cumulative scheduling.

The names in `__all__` are the public API. Every submodule is internal.
"""

# Each solver run loads this file, so it imports nothing, not even `typing`.
TYPE_CHECKING = False
if TYPE_CHECKING:
    import minizinc

__all__ = ["__version__", "solver"]
__version__ = "0.1.0"


def solver() -> "minizinc.Solver":
    """Return this installation as a solver for the `minizinc` package.

    It needs no `pycumul install`.
    """
    import minizinc

    from fzn_solver.tools.configuration import configuration

    return minizinc.Solver(**configuration())
