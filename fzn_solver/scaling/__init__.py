"""Internal: rewrites a model with floats as one with integers only. Start at scaled_model.py."""
