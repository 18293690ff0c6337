include "pycumul_disjunctive.mzn";

predicate fzn_disjunctive_strict(
  array [int] of var int: start,
  array [int] of var int: duration
) =
  pycumul_disjunctive([true | s in start], start, duration, true);
