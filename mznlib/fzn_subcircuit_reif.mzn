include "pycumul_tour.mzn";

predicate fzn_subcircuit_reif(array [int] of var int: xs, var bool: b) = b <-> pycumul_is_tour(xs);
