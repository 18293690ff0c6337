"""Internal: from a parsed model to variables, propagators and a search plan."""
