"""Internal: what the `pycumul` command does, and the charts."""
