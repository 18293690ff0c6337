"""`all_different`, by values, by bounds and by domains."""
