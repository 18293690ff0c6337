"""Arguments that several of the `pycumul` commands take."""

import argparse
import math

MOST_SECONDS = 2e6  # 23 days: MiniZinc keeps its milliseconds in 32 bits, and lets them wrap


def add_driver(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--minizinc", default="minizinc", metavar="PATH", help="the MiniZinc driver to use"
    )


def seconds(text: str) -> float:
    """A time limit, cut to the longest that MiniZinc can keep."""
    try:
        if 0 < float(text) < math.inf:
            return min(float(text), MOST_SECONDS)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"expected a positive number of seconds, not {text}")
