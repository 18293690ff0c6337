"""Searches a stretch of a project exactly, in a small engine of its own."""
