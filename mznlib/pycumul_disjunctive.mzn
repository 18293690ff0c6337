% If strict, a task of zero duration may not lie inside another task.
predicate pycumul_disjunctive(
  array [int] of var bool: present,
  array [int] of var int: start,
  array [int] of var int: duration,
  bool: strict
);
