"""Internal: lazy clause generation on integer bounds."""
