% What the rewritten model calls: see guarding.py and rewriting.py.
include "fzn_all_different_int.mzn";
include "fzn_circuit.mzn";
include "fzn_cumulative.mzn";
include "fzn_cumulative_opt.mzn";
include "fzn_disjunctive.mzn";
include "fzn_disjunctive_opt.mzn";
include "fzn_disjunctive_strict.mzn";
include "fzn_disjunctive_strict_opt.mzn";
include "fzn_table_int.mzn";

% These three reach the FlatZinc, and are taken out before it is loaded.
predicate pycumul_guards(var bool: guard, string: path);
predicate pycumul_named(array [int] of var int: xs, string: names);
predicate pycumul_resources(
  string: path,
  array [int] of var bool: present,
  array [int] of var int: starts,
  array [int] of var int: durations,
  array [int] of var int: demands,
  var int: capacity
);

string: pycumul_path0 = "";

function var bool: pycumul_guard(string: path) :: promise_total =
  let { var bool: guard; constraint pycumul_guards(guard, path) } in guard;

predicate pycumul_assume(string: path, string: step, array [$$E] of var bool: bs) =
  forall (k in index_set(bs)) (pycumul_guard(path ++ "\(k)\t" ++ step ++ "\t") -> bs[k]);

predicate pycumul_names(array [int] of var int: xs, array [int] of string: names) =
  pycumul_named(xs, join("\t", names));
predicate pycumul_names(array [int] of var opt int: xs, array [int] of string: names) =
  pycumul_named(pycumul_values(xs), join("\t", names));
predicate pycumul_names(array [int] of var opt float: xs, array [int] of string: names) = true;

function var bool: pycumul_resource(
  string: path,
  array [int] of var int: s, array [int] of var int: d, array [int] of var int: r, var int: capacity
) :: promise_total =
  let {
    constraint pycumul_resources(path, [true | x in s], s, d, r, capacity)
  } in true;

function var bool: pycumul_resource(
  string: path,
  array [int] of var opt int: s, array [int] of var int: d, array [int] of var int: r,
  var int: capacity
) :: promise_total =
  let {
    constraint pycumul_resources(path, pycumul_presences(s), pycumul_values(s), d, r, capacity)
  } in true;

function var bool: pycumul_resource(
  string: path, array [int] of var int: s, array [int] of var int: d
) = pycumul_resource(path, s, d, [1 | x in d], 1);

function var bool: pycumul_resource(
  string: path, array [int] of var opt int: s, array [int] of var int: d
) = pycumul_resource(path, s, d, [1 | x in d], 1);

predicate pycumul_below(var int: objective, int: bound) = objective < bound;
predicate pycumul_below(var int: objective, float: bound) = objective < ceil(bound);
predicate pycumul_below(var float: objective, float: bound) = objective < bound;
predicate pycumul_above(var int: objective, int: bound) = objective > bound;
predicate pycumul_above(var int: objective, float: bound) = objective > floor(bound);
predicate pycumul_above(var float: objective, float: bound) = objective > bound;

% The solver has no reified form of these.
predicate array_int_maximum_reif(var int: m, array [int] of var int: xs, var bool: b) =
  b <-> m = max(xs);
predicate array_int_minimum_reif(var int: m, array [int] of var int: xs, var bool: b) =
  b <-> m = min(xs);

% Under a guard, these globals keep their propagators: the guard makes their tasks optional.

function array [int] of var int: pycumul_amounts(array [int] of var int: xs) =
  [if lb(x) >= 0 then x else max(x, 0) endif | x in xs];

predicate pycumul_not_negative(array [int] of var int: xs, var bool: b) =
  forall (x in xs where lb(x) < 0) (b -> x >= 0);

predicate pycumul_cumulative_if(
  array [int] of var bool: present,
  array [int] of var int: s,
  array [int] of var int: d,
  array [int] of var int: r,
  var int: capacity,
  var bool: b
) =
  pycumul_not_negative(array1d(d) ++ array1d(r) ++ [capacity], b) /\
  pycumul_cumulative_opt(
    [b /\ p | p in present], array1d(s), pycumul_amounts(d), pycumul_amounts(r),
    pycumul_amounts([capacity])[1]
  );

predicate pycumul_disjunctive_if(
  array [int] of var bool: present,
  array [int] of var int: s,
  array [int] of var int: d,
  bool: strict,
  var bool: b
) =
  pycumul_not_negative(d, b) /\
  pycumul_disjunctive([b /\ p | p in present], array1d(s), pycumul_amounts(d), strict);

predicate fzn_cumulative_imp(
  array [int] of var int: start,
  array [int] of var int: duration,
  array [int] of var int: resource,
  var int: capacity,
  var bool: b
) = pycumul_cumulative_if([true | s in start], start, duration, resource, capacity, b);

predicate fzn_cumulative_opt_imp(
  array [int] of var opt int: start,
  array [int] of var int: duration,
  array [int] of var int: resource,
  var int: capacity,
  var bool: b
) =
  pycumul_cumulative_if(
    pycumul_presences(start), pycumul_values(start), duration, resource, capacity, b
  );

predicate fzn_disjunctive_imp(
  array [int] of var int: start, array [int] of var int: duration, var bool: b
) = pycumul_disjunctive_if([true | s in start], start, duration, false, b);

predicate fzn_disjunctive_strict_imp(
  array [int] of var int: start, array [int] of var int: duration, var bool: b
) = pycumul_disjunctive_if([true | s in start], start, duration, true, b);

predicate fzn_disjunctive_opt_imp(
  array [int] of var opt int: start, array [int] of var int: duration, var bool: b
) = pycumul_disjunctive_if(pycumul_presences(start), pycumul_values(start), duration, false, b);

predicate fzn_disjunctive_strict_opt_imp(
  array [int] of var opt int: start, array [int] of var int: duration, var bool: b
) = pycumul_disjunctive_if(pycumul_presences(start), pycumul_values(start), duration, true, b);

% These constrain copies, which can always comply while the guard is false.

predicate fzn_table_int_imp(
  array [int] of var int: xs, array [int, int] of int: tuples, var bool: b
) =
  if length(tuples) = 0 then
    b -> card(index_set_1of2(tuples)) > 0
  else
    let {
      array [int] of var int: copies =
        [let { var {v | v in tuples[.., k]}: copy } in copy | k in index_set_2of2(tuples)]
    } in
    fzn_table_int(copies, tuples) /\
    forall (k in index_set(copies)) (b -> copies[k] = array1d(xs)[k])
  endif;

predicate fzn_circuit_imp(array [int] of var int: xs, var bool: b) =
  if length(xs) < 2 then
    b -> length(xs) = 0
  else
    let { array [index_set(xs)] of var index_set(xs): copies } in
    fzn_circuit(copies) /\ forall (i in index_set(xs)) (b -> copies[i] = xs[i])
  endif;

predicate fzn_all_different_int_imp(array [int] of var int: xs, var bool: b) =
  if length(xs) > 1 /\ forall (x in xs) (has_bounds(x)) then
    let {
      array [index_set(xs)] of var lb_array(xs)..ub_array(xs) + length(xs): copies
    } in
    fzn_all_different_int(array1d(copies)) /\
    forall (i in index_set(xs)) (b -> copies[i] = xs[i])
  else
    forall (i, j in index_set(xs) where i < j) (b -> xs[i] != xs[j])
  endif;
