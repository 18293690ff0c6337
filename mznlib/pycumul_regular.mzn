% States and symbols count from 1. The transitions are listed state by state, and 0 rejects.
predicate pycumul_regular(
  array [int] of var int: xs,
  int: states,
  int: symbols,
  array [int] of int: transitions,
  int: start,
  set of int: accepting
);

% The standard reified forms are missing in older libraries. In newer ones, given a native regular,
% they forbid a symbol outside the alphabet instead of making `b` false.
predicate pycumul_regular_reif(
  array [int] of var int: xs,
  int: states,
  int: symbols,
  array [int] of int: transitions,
  int: start,
  set of int: accepting,
  var bool: b
) =
  let {
    array [0..length(xs)] of var 0..states: state;
  } in
    state[0] = start /\
    forall (i in 1..length(xs)) (
      state[i] =
        if state[i - 1] > 0 /\ xs[i] in 1..symbols then
          transitions[(state[i - 1] - 1) * symbols + xs[i]]
        else
          0
        endif
    ) /\
    (b <-> state[length(xs)] in accepting);
