predicate fzn_on_restart_sol_int(var int: source, var int: result);
