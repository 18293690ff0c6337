"""Presolve's way to HiGHS, which is loaded only when a linear program is first needed."""

from __future__ import annotations

from fzn_solver.libraries import load_highs

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

ANY_THREADS = 0


def new_program() -> Any:
    """An empty `highspy.Highs` that prints nothing, or None if HiGHS cannot be loaded."""
    if not load_highs():
        return None
    import highspy

    program = highspy.Highs()  # type: ignore[no-untyped-call]
    program.setOptionValue("output_flag", False)
    program.setOptionValue("threads", 1)
    return program


def optimise(program: Any) -> None:
    """HiGHS keeps the threads of its first run, and refuses a program that asks for another number.

    So if our host has run it before, we take the threads that are there.
    """
    import highspy

    if program.run() == highspy.HighsStatus.kError:
        program.setOptionValue("threads", ANY_THREADS)
        program.run()
