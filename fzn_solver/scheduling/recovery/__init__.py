"""Finds the schedule in a model, by what its constraints say and never by their names."""
