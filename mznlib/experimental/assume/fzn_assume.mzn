% What `assume` calls, from MiniZinc 2.10 on.
predicate fzn_assume(array [int] of var bool: b);
