"""Why a model has no solution, in the terms of its author."""
