include "pycumul_optional.mzn";

predicate pycumul_cumulative_opt(
  array [int] of var bool: present,
  array [int] of var int: start,
  array [int] of var int: duration,
  array [int] of var int: resource,
  var int: capacity
);

predicate fzn_cumulative_opt(
  array [int] of var opt int: start,
  array [int] of var int: duration,
  array [int] of var int: resource,
  var int: capacity
) =
  pycumul_cumulative_opt(
    pycumul_presences(start), pycumul_values(start), duration, resource, capacity
  );
