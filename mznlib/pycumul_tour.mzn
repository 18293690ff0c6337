% The successors are a permutation, and all the nodes that it moves lie on one cycle. Every variable
% here is a function of `xs`, so the predicate can be negated.
predicate pycumul_is_tour(array [int] of var int: xs) =
  if length(xs) = 0 then
    true
  else
    let {
      set of int: nodes = index_set(xs);
      array [nodes] of var int: next =
        array1d(nodes, [max(min(nodes), min(max(nodes), x)) | x in xs]);
      var int: start = min (i in nodes) (if xs[i] != i then i else max(nodes) endif);
      array [int] of var int: walk = pycumul_walk(next, start);
    } in
      forall (i in nodes) (xs[i] in nodes) /\
      forall (i, j in nodes where i < j) (xs[i] != xs[j]) /\
      forall (i in nodes) (xs[i] = i \/ exists (node in walk) (node = i))
  endif;

% The nodes met from `start` on, as many as there are nodes.
function array [int] of var int: pycumul_walk(array [int] of var int: next, var int: start)
  :: promise_total =
  let {
    array [1..length(next)] of var index_set(next): walk;
    constraint walk[1] = start;
    constraint forall (k in 2..length(next)) (walk[k] = next[walk[k - 1]]);
  } in
    walk;
