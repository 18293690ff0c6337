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

% The set_search of nosets.mzn always takes the sets in input order. This one lets the solver
% choose: it passes on each set's size, and its possible elements with their Booleans.
annotation pycumul_set_search(
  array [int] of var bool: members,
  array [int] of int: elements,
  array [int] of int: sizes,
  ann: select,
  ann: choice,
  ann: explore
);
annotation set_search(array [int] of var set of int: x, ann: select, ann: choice, ann: explore) =
  pycumul_set_search(
    [set2bools(s)[e] | s in x, e in ub(s)],
    [e | s in x, e in ub(s)],
    [card(ub(s)) | s in x],
    select,
    choice,
    explore
  );
