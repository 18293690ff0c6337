% Set variables become arrays of Booleans.
include "nosets.mzn";

% Half-reified forms: the last argument implies the constraint.
predicate int_eq_imp(var int: x, var int: y, var bool: b);
predicate int_ne_imp(var int: x, var int: y, var bool: b);
predicate int_le_imp(var int: x, var int: y, var bool: b);
predicate int_lt_imp(var int: x, var int: y, var bool: b);
predicate int_lin_eq_imp(array [int] of int: as, array [int] of var int: xs, int: y, var bool: b);
predicate int_lin_ne_imp(array [int] of int: as, array [int] of var int: xs, int: y, var bool: b);
predicate int_lin_le_imp(array [int] of int: as, array [int] of var int: xs, int: y, var bool: b);
predicate array_bool_and_imp(array [int] of var bool: xs, var bool: b);
predicate array_bool_or_imp(array [int] of var bool: xs, var bool: b);
predicate bool_clause_imp(array [int] of var bool: xs, array [int] of var bool: ys, var bool: b);

% Chooses the filtering rules of one cumulative constraint, as --cumulative-rules does for all.
annotation cumulative_rules(string: rules);

% In nosets.mzn, `b <-> {} <= t` leaves b free. This overload takes the fixed sets from it.
predicate set_le_reif(set of int: s, var set of int: t, var bool: b) =
  if s = {} then b else b <-> not set_lt(t, s) endif;
