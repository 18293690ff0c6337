"""Readers of the files that `pycumul convert` takes: one module for each format."""
