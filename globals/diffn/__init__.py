"""`diffn`: boxes that do not overlap."""
