include "pycumul_disjunctive.mzn";

predicate fzn_disjunctive_opt(
  array [int] of var opt int: start,
  array [int] of var int: duration
) =
  pycumul_disjunctive([occurs(s) | s in start], [deopt(s) | s in start], duration, false);
