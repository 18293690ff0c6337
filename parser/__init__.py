"""Internal: FlatZinc text to a plain model."""
