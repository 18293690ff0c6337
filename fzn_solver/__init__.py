"""pycumul: a learning MiniZinc solver for cumulative scheduling."""

__version__ = "0.1.0"
