% A flexible job shop with setups and due dates. Each step of an order runs on one of the machines
% that can do it. A machine that goes from one material to another must be cleaned first.
%
%   minizinc --solver pycumul -f workshop.mzn workshop.dzn

enum Order;
enum Step;
enum Machine;
enum Material;
array [Order] of Material: material;
array [Order] of int: due;
array [Order] of int: weight;  % the cost of each minute of lateness
array [Step] of set of Machine: able;
array [Order, Machine] of int: minutes;
array [Material, Material] of int: cleaning;  % no detour through a third material is quicker

int: horizon = sum(minutes) + card(Order) * card(Step) * max(cleaning);
array [Order, Step] of var 0..horizon: start;
array [Order, Step] of var Machine: machine;
array [Order, Step] of var int: duration =
  array2d(Order, Step, [minutes[o, machine[o, s]] | o in Order, s in Step]);

function var int: end(Order: o, Step: s) = start[o, s] + duration[o, s];

constraint forall (o in Order, s in Step) (machine[o, s] in able[s]);
constraint forall (o in Order, s in Step where s < max(Step)) (
  end(o, s) <= start[o, enum_next(Step, s)]
);
constraint forall (o, p in Order, s, t in Step where o < p /\ able[s] intersect able[t] != {}) (
  machine[o, s] = machine[p, t] ->
    end(o, s) + cleaning[material[o], material[p]] <= start[p, t] \/
    end(p, t) + cleaning[material[p], material[o]] <= start[o, s]
);

var int: lateness = sum (o in Order) (weight[o] * max(0, end(o, max(Step)) - due[o]));
solve minimize lateness;

output [
  "\(o): " ++ join(", ", ["\(s) on \(machine[o, s]) at \(start[o, s])" | s in Step]) ++ "\n"
  | o in Order
] ++ ["weighted lateness = \(lateness)\n"];
