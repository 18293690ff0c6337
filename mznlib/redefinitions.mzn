% Set variables become arrays of Booleans.
include "nosets.mzn";

include "pycumul_domain.mzn";
include "pycumul_optional.mzn";

% The solver takes the half-reified `_imp` predicates, but they are not declared here. Given them,
% MiniZinc (2.6.4 and 2.10 alike) can flatten a call that is used in two contexts to a model with
% wrong solutions. The loader finds the half-reifications itself.

% Chooses the filtering rules of one cumulative constraint, as --cumulative-rules does for all.
annotation cumulative_rules(string: rules);

% In nosets.mzn, `b <-> {} <= t` leaves b free. This overload takes the fixed sets from it.
% It avoids `not set_lt(t, s)`, which 2.6.4 can flatten to a contradiction.
predicate set_le_reif(set of int: s, var set of int: t, var bool: b) =
  if s = {} then b else b <-> (set_eq(s, t) \/ set_lt(s, t)) endif;

% A variable that can only be empty meets the same fault, and 2.6.4 stops on two of them. No
% overload of the predicates can tell such a variable, so the operators look first.
function var bool: '<='(var set of $$E: s, var set of $$E: t) =
  if ub(s) = {} then true else set_le(s, t) endif;
function var bool: '<'(var set of $$E: s, var set of $$E: t) =
  if ub(t) = {} then false else set_lt(s, t) endif;
function var bool: '>='(var set of $$E: s, var set of $$E: t) = t <= s;
function var bool: '>'(var set of $$E: s, var set of $$E: t) = t < s;
% 2.10 has operators of its own for a fixed operand, which would win over those above.
function var bool: '<='(var set of $$E: s, set of $$E: t) =
  if ub(s) = {} then true else set_le(s, t) endif;
function var bool: '>='(set of $$E: s, var set of $$E: t) = t <= s;

% MiniZinc 2.6 cannot round a variable. These take an optional float only so that they yield to the
% standard functions, in the versions that have those.
function var int: floor(var opt float: x) :: promise_total = pycumul_floor(deopt(x));
function var int: ceil(var opt float: x) :: promise_total = -pycumul_floor(-deopt(x));
function var int: round(var opt float: x) :: promise_total = pycumul_round(deopt(x));

% Halves go away from zero.
function var int: pycumul_round(var float: x) :: promise_total =
  if x < 0.0 then -pycumul_floor(0.5 - x) else pycumul_floor(x + 0.5) endif;

function var int: pycumul_floor(var float: x) :: promise_total =
  let {
    var int: k;
    % One to spare at each end, as the bounds of x are not exact.
    constraint if pycumul_bounded(x) then k in floor(lb(x)) - 1..floor(ub(x)) + 1 else true endif;
    constraint int2float(k) <= x /\ x < int2float(k) + 1.0;
  } in k;

test pycumul_bounded(var float: x) =
  if has_bounds(x) then -1e18 < lb(x) /\ ub(x) < 1e18 else false endif;
