"""The MiniZinc solver library, as package data."""
