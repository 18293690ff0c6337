include "pycumul_disjunctive.mzn";
include "pycumul_optional.mzn";

predicate fzn_disjunctive_opt(
  array [int] of var opt int: start,
  array [int] of var int: duration
) =
  pycumul_disjunctive(pycumul_presences(start), pycumul_values(start), duration, false);
