% Set variables become arrays of Booleans.
include "nosets.mzn";

% The solver takes the half-reified `_imp` predicates, but they are not declared here. Given them,
% MiniZinc (2.6.4 and 2.10 alike) can flatten a call that is used in two contexts to a model with
% wrong solutions. The loader finds the half-reifications itself.

% Chooses the filtering rules of one cumulative constraint, as --cumulative-rules does for all.
annotation cumulative_rules(string: rules);

% In nosets.mzn, `b <-> {} <= t` leaves b free. This overload takes the fixed sets from it.
predicate set_le_reif(set of int: s, var set of int: t, var bool: b) =
  if s = {} then b else b <-> not set_lt(t, s) endif;
