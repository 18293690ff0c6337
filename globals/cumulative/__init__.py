"""Internal: the cumulative constraint, with a module for each filtering rule."""
