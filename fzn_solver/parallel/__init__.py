"""Internal: a portfolio of worker processes, for `-p`."""
