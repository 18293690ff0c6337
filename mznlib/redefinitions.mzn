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
