include "pycumul_disjunctive.mzn";

predicate fzn_disjunctive(
  array [int] of var int: start,
  array [int] of var int: duration
) =
  pycumul_disjunctive([true | s in start], start, duration, false);
