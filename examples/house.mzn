% A project schedule: finish as early as the order of work and the crews allow.
%
%   minizinc --solver pycumul -f --gantt house.svg house.mzn house.dzn
include "cumulative.mzn";

enum Task;
enum Crew;
array [Crew] of int: size;
array [Task] of int: days;
array [Task, Crew] of int: needs;
array [Task] of set of Task: after;  % the tasks that must be finished first

array [Task] of var 0..sum(days): start;
var 0..sum(days): finish;

constraint forall (t in Task, earlier in after[t]) (start[earlier] + days[earlier] <= start[t]);
constraint forall (t in Task) (start[t] + days[t] <= finish);
constraint forall (c in Crew) (cumulative(start, days, needs[.., c], size[c]));

solve :: int_search(start ++ [finish], smallest, indomain_min) minimize finish;

output [
  "days \(day) to \(day + days[t]): \(t)\n"
  | day in 0..fix(finish), t in Task where fix(start[t]) = day
] ++ ["finish = \(finish)\n"];
