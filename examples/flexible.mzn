% A flexible job shop: each operation runs on one of several machines, as an optional task.
% `pycumul convert` makes its data of .fjs files.
%
%   minizinc --solver pycumul -f flexible.mzn flexible.dzn
include "alternative.mzn";
include "disjunctive_opt.mzn";

enum Job;
enum Machine;
enum Operation;
int: n_options;
set of int: Option = 1..n_options;
array [Operation] of Job: job;                % a job's operations are consecutive and in order
array [Operation] of set of Option: options;  % the ways to run an operation
array [Option] of Machine: machine;
array [Option] of int: duration;

int: horizon = sum (o in Operation) (min (a in options[o]) (duration[a]));
array [Operation] of var 0..horizon: start;
array [Operation] of var min(duration)..max(duration): span;
array [Option] of var opt 0..horizon: option_start;
var 0..horizon: makespan;

test is_last(Operation: o) =
  if o = max(Operation) then true else job[o] != job[enum_next(Operation, o)] endif;

constraint forall (o in Operation) (
  alternative(start[o], span[o], [option_start[a] | a in options[o]],
              [duration[a] | a in options[o]])
);
constraint forall (o in Operation) (
  start[o] + span[o] <= if is_last(o) then makespan else start[enum_next(Operation, o)] endif
);
constraint forall (m in Machine) (
  disjunctive([option_start[a] | a in Option where machine[a] = m],
              [duration[a] | a in Option where machine[a] = m])
);

solve :: seq_search([
  int_search(span, input_order, indomain_min),
  bool_search([occurs(s) | s in option_start], input_order, indomain_max),
  int_search(array1d(start) ++ [makespan], smallest, indomain_min)
]) minimize makespan;

output [
  "\(o): \(machine[a]) at \(start[o])\n"
  | o in Operation, a in options[o] where fix(occurs(option_start[a]))
] ++ ["makespan = \(makespan)\n"];
