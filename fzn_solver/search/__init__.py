"""Internal: branching, restarts, optimisation and neighbourhoods."""
