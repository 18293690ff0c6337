"""A solver that claims a wrong optimum, or crashes."""

import sys

if "--help" not in sys.argv:
    if sys.argv[-1].endswith("b.dzn"):
        sys.exit("error: lost")
    print('%%%mzn-stat: method="minimize"\nx = 6;\n_objective = 6;\n----------\n==========')
