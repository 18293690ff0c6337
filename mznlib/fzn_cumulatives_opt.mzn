include "cumulatives.mzn";
include "pycumul_optional.mzn";

% As `fzn_cumulatives`. Where that is decomposed, an absent task is one that takes no time.
predicate fzn_cumulatives_opt(
  array [int] of var opt int: start,
  array [int] of var int: duration,
  array [int] of var int: resource,
  array [int] of var int: machine,
  array [int] of var int: bound,
  bool: is_upper_bound,
  int: min_machine
) =
  if is_upper_bound /\ lb_array(resource) >= 0 /\ lb_array(bound) >= 0 then
    forall (m in index_set(bound)) (
      pycumul_cumulative_opt(
        [occurs(start[i]) /\ machine[i] = m | i in index_set(start)],
        pycumul_values(start), duration, resource, bound[m]
      )
    )
  else
    pycumul_cumulatives_opt(start, duration, resource, machine, bound, is_upper_bound)
  endif;

predicate fzn_cumulatives_opt_reif(
  array [int] of var opt int: start,
  array [int] of var int: duration,
  array [int] of var int: resource,
  array [int] of var int: machine,
  array [int] of var int: bound,
  bool: is_upper_bound,
  int: min_machine,
  var bool: b
) =
  b <-> pycumul_cumulatives_opt(start, duration, resource, machine, bound, is_upper_bound);

predicate pycumul_cumulatives_opt(
  array [int] of var opt int: start,
  array [int] of var int: duration,
  array [int] of var int: resource,
  array [int] of var int: machine,
  array [int] of var int: bound,
  bool: is_upper_bound
) =
  fzn_cumulatives_decomp(
    pycumul_values(start),
    [occurs(start[i]) * duration[i] | i in index_set(start)],
    array1d(resource), array1d(machine), bound, is_upper_bound
  );
