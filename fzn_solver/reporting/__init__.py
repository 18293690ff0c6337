"""Internal: the FlatZinc output protocol."""
