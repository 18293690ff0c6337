"""Internal: finding the scheduling problem in a model, and what it implies."""
