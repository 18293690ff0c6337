% The model of the thesis' chapter 3: precedences and cumulative resources, with nothing implied.
% It takes the data of examples/rcpsp.mzn.
include "cumulative.mzn";

ann: choice;  % of the next start to branch on
int: n_res;
int: n_tasks;
array [1..n_res] of int: rc;
array [1..n_tasks] of int: d;
array [1..n_res, 1..n_tasks] of int: rr;
array [1..n_tasks] of set of int: suc;

array [1..n_tasks] of var 0..sum(d): s;
var 0..sum(d): makespan;

constraint forall (i in 1..n_tasks) (
  s[i] + d[i] <= makespan /\ forall (j in suc[i]) (s[i] + d[i] <= s[j])
);
constraint forall (r in 1..n_res) (
  let { array [int] of int: on = [i | i in 1..n_tasks where rr[r, i] * d[i] > 0] } in
  cumulative([s[i] | i in on], [d[i] | i in on], [rr[r, i] | i in on], rc[r])
);

solve :: seq_search([
  int_search(s, choice, indomain_min),
  int_search([makespan], input_order, indomain_min)
]) minimize makespan;
