"""Rewritings that lose solutions, but never the best: a common time unit, and a fixed origin."""
