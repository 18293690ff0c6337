"""Internal: search that knows about tasks and resources."""
