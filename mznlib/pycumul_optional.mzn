% An optional integer is a Boolean and a value.

% The value of `x`, or 0 if it is absent. `deopt` is undefined for a variable that MiniZinc already
% knows to be absent, which would make the whole constraint false. `is_fixed(x)` cannot be asked:
% in 2.6.4 it holds for any `var opt 2..2`.
function var int: pycumul_value(var opt int: x) :: promise_total =
  if is_fixed(occurs(x)) /\ not fix(occurs(x)) then 0 else deopt(x) endif;

function array [int] of var int: pycumul_values(array [int] of var opt int: xs) =
  [pycumul_value(x) | x in xs];

function array [int] of var bool: pycumul_presences(array [int] of var opt int: xs) =
  [occurs(x) | x in xs];

% Before 2.8, MiniZinc remembers the value of `x` under the pair of `x` and its Boolean. Once that
% is fixed, as by `constraint occurs(x)`, it makes a second value, and prints the unconstrained
% first. This overload leads back to the first.
function var int: deopt_internal_int(var opt int: x, bool: b) :: promise_total =
  deopt_internal_int(x, occurs_internal_int(x));

% Later versions lack both functions, and never call the overload. These looser ones let it compile.
function var bool: occurs_internal_int(var opt float: x) = assert(false, "unused");
function var int: deopt_internal_int(var opt int: x, var opt bool: b) = assert(false, "unused", 0);
