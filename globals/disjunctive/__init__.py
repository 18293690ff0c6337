"""`disjunctive`: ordering literals, and the rules for a unary resource."""
