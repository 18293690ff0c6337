"""Linear constraints that add up the demands of the tasks that run at one point."""
