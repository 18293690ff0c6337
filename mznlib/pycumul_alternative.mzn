include "pycumul_optional.mzn";

% The one option that occurs is the spanning task. An absent spanning task takes no time.
predicate pycumul_alternative(
  var opt int: span_start,
  var int: span_duration,
  array [int] of var opt int: start,
  array [int] of var int: duration
) =
  sum (s in start) (bool2int(occurs(s))) = bool2int(occurs(span_start)) /\
  (absent(span_start) -> span_duration = 0) /\
  forall (i in index_set(start)) (
    (occurs(start[i]) -> pycumul_value(start[i]) = pycumul_value(span_start)) /\
    (occurs(start[i]) -> span_duration = duration[i])
  );
