"""Bounds that creep: a cycle of constraints raises them a little on each lap."""
