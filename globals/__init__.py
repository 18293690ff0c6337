"""Internal: the global constraints."""
