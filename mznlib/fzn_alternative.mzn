include "pycumul_optional.mzn";
% A model that includes only alternative.mzn may call `span` too.
include "span.mzn";

% The one option that occurs is the spanning task. An absent spanning task takes no time.
predicate fzn_alternative(
  var opt int: span_start,
  var int: span_duration,
  array [int] of var opt int: start,
  array [int] of var int: duration
) =
  sum (s in start) (bool2int(occurs(s))) = bool2int(occurs(span_start)) /\
  (absent(span_start) -> span_duration = 0) /\
  % Implied, but it shows the solver a common unit of time.
  if forall (d in duration) (is_fixed(d)) then
    span_duration in {fix(d) | d in duration} union
      if is_fixed(occurs(span_start)) /\ fix(occurs(span_start)) then {} else {0} endif
  endif /\
  forall (i in index_set(start)) (
    (occurs(start[i]) -> pycumul_value(start[i]) = pycumul_value(span_start)) /\
    (occurs(start[i]) -> span_duration = duration[i])
  );
