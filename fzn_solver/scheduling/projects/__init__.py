"""Heuristics for projects: tasks that share resources of any capacity."""
