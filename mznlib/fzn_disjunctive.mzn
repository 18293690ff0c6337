include "disjunctive_strict.mzn";
include "pycumul_disjunctive.mzn";

predicate fzn_disjunctive(
  array [int] of var int: start,
  array [int] of var int: duration
) =
  pycumul_disjunctive([true | s in start], start, duration, false);

% The standard `disjunctive` stops on a machine with no tasks. This overload takes that call.
predicate disjunctive(array [$$T] of var int: start, array [$$T] of int: duration) =
  assert(
    index_set(start) = index_set(duration),
    "disjunctive: the array arguments must have identical index sets",
    if forall (d in duration) (d > 0) then
      disjunctive_strict(start, duration)
    else
      min(duration) = 0 /\ fzn_disjunctive(array1d(start), array1d(duration))
    endif
  );
