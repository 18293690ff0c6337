include "fzn_cumulative_opt.mzn";
include "fzn_cumulatives_decomp.mzn";

% Each machine is a cumulative resource, unless a task produces or a bound is a minimum. A negative
% bound differs too: it binds only while the machine is in use.
predicate fzn_cumulatives(
  array [int] of var int: start,
  array [int] of var int: duration,
  array [int] of var int: resource,
  array [int] of var int: machine,
  array [int] of var int: bound,
  bool: is_upper_bound,
  int: min_machine
) =
  if is_upper_bound /\ lb_array(resource) >= 0 /\ lb_array(bound) >= 0 then
    forall (m in index_set(bound)) (
      pycumul_cumulative_opt([used = m | used in machine], start, duration, resource, bound[m])
    )
  else
    fzn_cumulatives_decomp(start, duration, resource, machine, bound, is_upper_bound)
  endif;

predicate fzn_cumulatives_reif(
  array [int] of var int: start,
  array [int] of var int: duration,
  array [int] of var int: resource,
  array [int] of var int: machine,
  array [int] of var int: bound,
  bool: is_upper_bound,
  int: min_machine,
  var bool: b
) =
  b <-> fzn_cumulatives_decomp(start, duration, resource, machine, bound, is_upper_bound);
