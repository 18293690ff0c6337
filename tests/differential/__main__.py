"""python -m tests.differential COUNT [FIRST_SEED]: compare random models with brute force."""

import argparse
import faulthandler
import sys
import traceback
from collections import Counter

from tests.differential.comparison import compare
from tests.differential.cycles import compare_cycle
from tests.differential.projects import compare_project

PATIENCE = 10  # seconds for one model
PATIENCE_WITH_PEER = 30


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.differential", description=__doc__)
    parser.add_argument("count", type=int)
    parser.add_argument("first_seed", type=int, nargs="?", default=0)
    parser.add_argument("--projects", action="store_true", help="test presolve and heuristics")
    parser.add_argument("--cycles", action="store_true", help="test the skipping of laps")
    parser.add_argument("--schedules", action="store_true", help="test the picture, with CP-SAT")
    parser.add_argument("--sums", action="store_true", help="test the linear strategies")
    parser.add_argument("--matrices", action="store_true", help="test lookups in matrices")
    arguments = parser.parse_args()
    test = compare_project if arguments.projects else compare_cycle if arguments.cycles else compare
    if arguments.sums:
        from tests.differential.sums import compare_sums as test
    if arguments.matrices:
        from tests.differential.matrices import compare_matrix as test
    if arguments.schedules:
        from tests.differential.schedules.comparison import compare_schedule as test
    patience = PATIENCE_WITH_PEER if arguments.schedules else PATIENCE
    faulthandler.enable()
    outcomes = Counter()
    for seed in range(arguments.first_seed, arguments.first_seed + arguments.count):
        print(f"\rseed {seed} ", end="", file=sys.stderr, flush=True)  # known even after a crash
        faulthandler.dump_traceback_later(patience, exit=True)
        try:
            outcomes[test(seed)] += 1
        except Exception:
            outcomes["WRONG"] += 1
            print(traceback.format_exc(limit=-1), flush=True)
    print("\n" + ", ".join(f"{count} {word}" for word, count in outcomes.most_common()))
    return 1 if outcomes["WRONG"] else 0


if __name__ == "__main__":
    sys.exit(main())
