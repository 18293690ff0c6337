"""Compare random MiniZinc models, run through the driver, with brute force."""

import argparse
import os
import sys
import tempfile
from collections import Counter
from subprocess import TimeoutExpired

from tests.mzn_differential.comparison import Driver, compare


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.mzn_differential", description=__doc__)
    parser.add_argument("count", type=int)
    parser.add_argument("first_seed", type=int, nargs="?", default=0)
    parser.add_argument(
        "--minizinc", default=os.environ.get("MINIZINC", "minizinc"), metavar="DRIVER"
    )
    arguments = parser.parse_args()
    outcomes = Counter()
    with tempfile.TemporaryDirectory() as folder:
        driver = Driver(arguments.minizinc, folder)
        for seed in range(arguments.first_seed, arguments.first_seed + arguments.count):
            print(f"\rseed {seed} ", end="", file=sys.stderr, flush=True)
            try:
                outcomes[compare(seed, driver)] += 1
            except (AssertionError, TimeoutExpired) as failure:
                outcomes["WRONG"] += 1
                print(failure, flush=True)
    print("\n" + ", ".join(f"{count} {word}" for word, count in outcomes.most_common()))
    return 1 if outcomes["WRONG"] else 0


if __name__ == "__main__":
    sys.exit(main())
