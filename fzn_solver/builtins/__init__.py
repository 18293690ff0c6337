"""Internal: FlatZinc's standard predicates.

A predicate that can be reified takes two more arguments: the literal `holds`, which implies the
constraint, and `exact`, which asks for the converse too.
"""
