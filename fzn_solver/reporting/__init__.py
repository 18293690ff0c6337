"""What the solver prints: solutions, status and statistics, even if the run is cut off."""
