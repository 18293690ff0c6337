% Multi-mode project scheduling, for the data that `pycumul convert` makes of .mm files.
% A task's mode sets its duration, its demands on the resources and what it takes from the budgets.
%
%   minizinc --solver pycumul -f mrcpsp.mzn mrcpsp.dzn
include "cumulative.mzn";

int: n_tasks;
int: n_res;
int: n_budgets;
set of int: TASK = 1..n_tasks;
set of int: RES = 1..n_res;         % renewable resources
set of int: BUDGET = 1..n_budgets;  % non-renewable resources
array [RES] of int: capacity;
array [BUDGET] of int: budget;
array [TASK] of set of TASK: successors;
array [TASK] of int: n_modes;

set of int: ROW = 1..sum(n_modes);  % the modes of the first task, then those of the second...
array [ROW] of int: duration;
array [ROW, RES] of int: demand;
array [ROW, BUDGET] of int: cost;
array [TASK] of set of ROW: rows =
  [let { int: last = sum(n_modes[1..t]) } in last - n_modes[t] + 1..last | t in TASK];

int: horizon = sum (t in TASK) (max (m in rows[t]) (duration[m]));
array [TASK] of var 0..horizon: start;
array [TASK] of var 1..max(n_modes): mode;
array [TASK] of var int: span = [[duration[m] | m in rows[t]][mode[t]] | t in TASK];
var 0..horizon: makespan;

constraint forall (t in TASK) (mode[t] <= n_modes[t]);
constraint forall (t in TASK, u in successors[t]) (start[t] + span[t] <= start[u]);
constraint forall (t in TASK) (start[t] + span[t] <= makespan);
constraint forall (r in RES) (
  cumulative(start, span, [[demand[m, r] | m in rows[t]][mode[t]] | t in TASK], capacity[r])
);
constraint forall (b in BUDGET) (
  sum (t in TASK) ([cost[m, b] | m in rows[t]][mode[t]]) <= budget[b]
);

solve :: seq_search([
  int_search(mode, input_order, indomain_min),
  int_search(start ++ [makespan], smallest, indomain_min)
]) minimize makespan;
