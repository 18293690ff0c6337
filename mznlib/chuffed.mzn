% Lets models that were written for Chuffed's search annotations run unchanged.

% Pick one of `searches` by applying `select` to their `delegates`, run it to its end, and repeat.
annotation priority_search(
  array [int] of var int: delegates,
  array [int] of ann: searches,
  ann: select,
  ann: explore
);

% Variable choices: any variable; the least upper bound; the greatest lower bound.
annotation random_order;
annotation smallest_largest;
annotation largest_smallest;

% Solve with these taken as true. If that leaves no solution, the solver names those to blame.
annotation assume(array [int] of var bool: assumptions);
