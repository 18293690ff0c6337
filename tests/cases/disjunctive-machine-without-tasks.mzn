% No task needs the second machine, so its disjunctive has empty arrays.
% expect: objective=2
include "globals.mzn";
array [1..2] of int: machine = [1, 1];
array [1..2] of int: d = [2, 3];
array [1..2] of var 0..5: s;
constraint forall (m in 1..2) (
  disjunctive([s[i] | i in 1..2 where machine[i] = m], [d[i] | i in 1..2 where machine[i] = m])
);
solve minimize max(s);
