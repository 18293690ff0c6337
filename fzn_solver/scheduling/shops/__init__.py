"""Heuristics for shops: tasks that each take one machine, which does one at a time."""
