% A job shop: each job visits the machines in its own order, and a machine does one step at a time.
% `pycumul convert` makes its data of .jss files.
%
%   minizinc --solver pycumul -f jobshop.mzn jobshop.dzn
include "disjunctive.mzn";

enum Job;
enum Machine;
set of int: Step = 1..card(Machine);
array [Job, Step] of Machine: machine;
array [Job, Step] of int: minutes;

array [Job, Step] of var 0..sum(minutes): start;
var 0..sum(minutes): makespan;

constraint forall (j in Job, s in Step) (
  start[j, s] + minutes[j, s] <= if s < max(Step) then start[j, s + 1] else makespan endif
);
constraint forall (m in Machine) (
  disjunctive([start[j, s] | j in Job, s in Step where machine[j, s] = m],
              [minutes[j, s] | j in Job, s in Step where machine[j, s] = m])
);

solve :: int_search(array1d(start) ++ [makespan], smallest, indomain_min) minimize makespan;

output [
  "\(j): " ++ join(", ", ["\(machine[j, s]) at \(start[j, s])" | s in Step]) ++ "\n" | j in Job
] ++ ["makespan = \(makespan)\n"];
