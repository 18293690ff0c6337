% Two optional tasks are made to occur before any constraint asks for their starts.
% expect: solutions=2
include "globals.mzn";
array [1..2] of var opt 0..2: s;
constraint forall (i in 1..2) (occurs(s[i]));
constraint disjunctive(s, [2, 2]);
