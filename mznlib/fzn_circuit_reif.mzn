include "pycumul_tour.mzn";

predicate fzn_circuit_reif(array [int] of var int: xs, var bool: b) =
  b <-> forall (i in index_set(xs)) (xs[i] != i) /\ pycumul_is_tour(xs);
