% Models that include only alternative.mzn may call `span` too.
include "span.mzn";
include "pycumul_alternative.mzn";

predicate fzn_alternative(
  var opt int: span_start,
  var int: span_duration,
  array [int] of var opt int: start,
  array [int] of var int: duration
) =
  pycumul_alternative(span_start, span_duration, start, duration);
