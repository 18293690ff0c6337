"""`fzn-pycumul`, with every stage of presolve run as early as it can be."""

from fzn_solver.flatzinc_command import main
from fzn_solver.options import Options

if __name__ == "__main__":
    Options.patient = False
    main()
