% A multi-mode project. Each task runs in one of its modes, and each mode is an optional task.
% Fast modes cost more, and the budget does not pay for all of them.
%
%   minizinc --solver pycumul -f multimode.mzn multimode.dzn
include "globals.mzn";

enum Task;
enum Mode;
enum Team;
array [Team] of int: size;
int: budget;
array [Task] of set of Task: after;  % the tasks that must be finished first
array [Mode] of Task: task;
array [Mode] of int: days;
array [Mode] of int: cost;
array [Mode, Team] of int: needs;

array [Mode] of var opt 0..sum(days): start;  % absent for a mode that is not used
array [Task] of var 0..sum(days): begin;
array [Task] of var 0..max(days): span;
var 0..sum(days): finish;

constraint forall (t in Task) (
  let { set of Mode: modes = {m | m in Mode where task[m] = t} } in
  sum (m in modes) (occurs(start[m])) = 1 /\
  forall (m in modes) (occurs(start[m]) -> deopt(start[m]) = begin[t] /\ span[t] = days[m])
);
constraint forall (t in Task, earlier in after[t]) (begin[earlier] + span[earlier] <= begin[t]);
constraint forall (t in Task) (begin[t] + span[t] <= finish);
constraint forall (team in Team) (cumulative(start, days, needs[.., team], size[team]));
constraint sum (m in Mode) (cost[m] * occurs(start[m])) <= budget;

solve :: seq_search([
  bool_search([occurs(start[m]) | m in Mode], input_order, indomain_max),
  int_search(begin ++ [finish], smallest, indomain_min)
]) minimize finish;

output [
  "day \(deopt(start[m])): \(m)\n" | m in Mode where fix(occurs(start[m]))
] ++ ["finish = \(finish)\n"];
