% The rows follow one another.
predicate pycumul_table(array [int] of var int: xs, array [int] of int: rows);
