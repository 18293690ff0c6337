include "pycumul_span.mzn";

predicate fzn_span_reif(
  var opt int: span_start,
  var int: span_duration,
  array [int] of var opt int: start,
  array [int] of var int: duration,
  var bool: b
) =
  b <-> pycumul_span(span_start, span_duration, start, duration);
