include "pycumul_optional.mzn";

% `x` is the least of the values that are present, given that one is. A minimum propagates best,
% but needs a bound to stand in for the absent values.
predicate pycumul_is_least(
  var int: x,
  array [int] of var bool: present,
  array [int] of var int: v
) =
  if forall (value in v) (has_bounds(value)) then
    x = min (i in index_set(v)) (if present[i] then v[i] else ub_array(v) endif)
  else
    forall (i in index_set(v)) (present[i] -> x <= v[i]) /\
    exists (i in index_set(v)) (present[i] /\ x >= v[i])
  endif;

predicate pycumul_is_most(
  var int: x,
  array [int] of var bool: present,
  array [int] of var int: v
) =
  if forall (value in v) (has_bounds(value)) then
    x = max (i in index_set(v)) (if present[i] then v[i] else lb_array(v) endif)
  else
    forall (i in index_set(v)) (present[i] -> x >= v[i]) /\
    exists (i in index_set(v)) (present[i] /\ x <= v[i])
  endif;

% The spanning task runs from the first start to the last end. With no task to span, it is absent
% and takes no time.
predicate fzn_span(
  var opt int: span_start,
  var int: span_duration,
  array [int] of var opt int: start,
  array [int] of var int: duration
) =
  let {
    array [int] of var bool: present = pycumul_presences(start);
    array [int] of var int: ends = [pycumul_value(start[i]) + duration[i] | i in index_set(start)];
    var int: first = pycumul_value(span_start);
  } in
    (occurs(span_start) <-> exists(present)) /\
    (absent(span_start) -> span_duration = 0) /\
    if length(start) > 0 then
      occurs(span_start) ->
        pycumul_is_least(first, present, pycumul_values(start)) /\
        pycumul_is_most(first + span_duration, present, ends)
    endif;
