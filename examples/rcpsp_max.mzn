% Project scheduling with minimal and maximal time lags (RCPSP/max), for the data that
% `pycumul convert` makes of .sch files.
%
%   minizinc --solver pycumul -f rcpsp_max.mzn rcpsp_max.dzn
include "cumulative.mzn";

int: n_tasks;
int: n_res;
int: n_arcs;
set of int: TASK = 0..n_tasks + 1;  % the first and the last mark the project's start and end
set of int: RES = 1..n_res;
set of int: ARC = 1..n_arcs;
array [RES] of int: capacity;
array [TASK] of int: duration;
array [TASK, RES] of int: demand;
array [ARC] of TASK: source;
array [ARC] of TASK: target;
array [ARC] of int: lag;  % from start to start; a maximal lag is a negative one in reverse

int: horizon = sum (t in TASK) (max([duration[t]] ++ [lag[a] | a in ARC where source[a] = t]));
array [TASK] of var 0..horizon: start;
var 0..horizon: makespan;

constraint start[0] = 0;
constraint forall (a in ARC) (start[source[a]] + lag[a] <= start[target[a]]);
constraint forall (t in TASK) (start[t] + duration[t] <= makespan);

constraint forall (r in RES) (
  let { array [int] of TASK: users = [t | t in TASK where demand[t, r] > 0 /\ duration[t] > 0] } in
  cumulative([start[t] | t in users], [duration[t] | t in users],
             [demand[t, r] | t in users], capacity[r])
);

solve :: int_search(array1d(start) ++ [makespan], smallest, indomain_min) minimize makespan;
