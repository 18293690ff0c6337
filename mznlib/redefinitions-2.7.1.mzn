% MiniZinc bounds a rounded value in doubles: floor(0.29 * n) for n up to 100 can be at most 28.
% Where noise has so taken away the last value, its neighbour stands in, lest n = 100 be lost.
predicate float_floor(var float: x, var int: k) =
  let {
    bool: cut = if pycumul_bounded(x) /\ ub(k) < infinity then
      pycumul_just_below(ub(x), ub(k) + 1) else false endif;
  } in k <= x /\ (x < k + 1 \/ if cut then k = ub(k) else false endif);

predicate float_ceil(var float: x, var int: k) =
  let {
    bool: cut = if pycumul_bounded(x) /\ lb(k) > -infinity then
      pycumul_just_below(lb(k) - 1, lb(x)) else false endif;
  } in x <= k /\ (k - 1 < x \/ if cut then k = lb(k) else false endif);

test pycumul_just_below(float: a, float: b) = a < b /\ b - a < 1e-9 + 1e-12 * abs(a);

predicate float_round(var float: x, var int: k) = k = pycumul_round(x);
