predicate float_in(var float: x, float: low, float: high) = low <= x /\ x <= high;

% A domain with gaps. Single values are stated as equations, which show the solver that a variable
% such as `var {0.5, 1.25}` is not continuous.
predicate float_dom(var float: x, array [int] of float: ends) =
  let { int: count = length(ends) div 2 } in
  if forall (k in 1..count) (ends[2 * k - 1] = ends[2 * k]) then
    exists (k in 1..count) (x = ends[2 * k])
  else
    forall (k in 1..count - 1) (pycumul_outside(x, ends[2 * k], ends[2 * k + 1])) /\
    float_in(x, ends[1], ends[2 * count])
  endif;

% MiniZinc makes of `x != c` a gap between the two doubles next to c, and prints both as c.
predicate pycumul_outside(var float: x, float: low, float: high) =
  if high - low <= 1e-15 * abs(high) + 1e-300 then
    let { float: middle = (low + high) / 2.0 } in x < middle \/ x > middle
  else
    x <= low \/ x >= high
  endif;
