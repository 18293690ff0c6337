"""The flags of `fzn-pycumul`. Parsed by hand: importing argparse would double the start-up."""

from __future__ import annotations

USAGE = """\
usage: fzn-pycumul [flags] FILE

Solves a FlatZinc or FlatZinc-JSON file; - is standard input.

  -a          all solutions; when optimising, each better one
  -n COUNT    stop after so many solutions
  -i          each better solution, when optimising
  -f          free search: annotations are only advice
  -p COUNT    search with so many processes
  -r SEED     seed for random choices
  -t MS       time limit in milliseconds
  -s          print statistics
  -v          log each improvement on standard error
  --relGap FRACTION          stop once the bound is within this part of the objective: 0.01 is 1%
  --absGap AMOUNT            stop once the bound is within this distance of the objective
  --cumulative-rules RULES   a comma-separated list, all, or auto (the default)
  --no-learning              plain depth-first branch and bound
  --gantt FILE               draw the best schedule, as .svg or .png
  --proof FILE               write a certificate, for `pycumul verify`
  --version, --help
"""
SWITCHES = {
    "-a": "all_solutions",
    "-i": "intermediate",
    "-f": "free",
    "-s": "statistics",
    "-v": "verbose",
    "--no-learning": "no_learning",
    "-h": "help",
    "--help": "help",
    "--version": "version",
}
# flag: (attribute, least value)
NUMBERS = {
    "-n": ("count", 0),
    "-p": ("processes", 1),
    "-r": ("seed", None),
    "-t": ("time_limit", 0),
}
GAPS = {"--relGap": "relative_gap", "--absGap": "absolute_gap"}  # as MiniZinc's MIP solvers say
TEXTS = {"--cumulative-rules": "rules", "--gantt": "gantt", "--proof": "proof"}
FILES = ("--gantt", "--proof")  # these may be empty: that is the default that the IDE passes on
MOST_SOLUTIONS = 1 << 62  # they are counted in 64 bits


class UsageError(Exception):
    """A fault in how a command was called, worded for the user."""


class Options:
    path = ""
    all_solutions = intermediate = free = statistics = verbose = no_learning = False
    help = version = False
    count: int | None = None
    processes = 1
    seed = 0
    time_limit = 0  # milliseconds; 0 for none
    relative_gap = absolute_gap = 0.0
    rules = "auto"
    gantt = proof = ""
    patient = True  # no flag: tests clear it, so that presolve does all it can before search

    def settings(self) -> dict[str, object]:
        """What the globals need to know."""
        return {"rules": self.rules, "timed": self.statistics}

    def wanted(self, optimising: bool) -> int:
        """How many solutions end the search; 0 for no limit."""
        if self.count is not None:
            return min(self.count, MOST_SOLUTIONS)
        return 0 if optimising or self.all_solutions else 1


def parse_options(arguments: list[str]) -> Options:
    options = Options()
    rest = iter(arguments)
    for argument in rest:
        flag, joined, value = argument.partition("=")
        if argument in SWITCHES:
            setattr(options, SWITCHES[argument], True)
        elif flag in NUMBERS or flag in GAPS or flag in TEXTS:
            given = value if joined else next(rest, None)
            if given is None or not (given or flag in FILES):
                raise UsageError(f"{flag} needs a value")
            if flag in TEXTS:
                setattr(options, TEXTS[flag], given)
            elif flag in GAPS:
                setattr(options, GAPS[flag], _gap(flag, given))
            else:
                attribute, least = NUMBERS[flag]
                setattr(options, attribute, _integer(flag, given, least))
        elif argument.startswith("-") and argument != "-":
            raise UsageError(f"unknown flag {argument} (see --help)")
        elif options.path:
            raise UsageError(f"one file at a time, not both {options.path} and {argument}")
        else:
            options.path = argument
    if not (options.path or options.help or options.version):
        raise UsageError("no FlatZinc file given (see --help)")
    if options.rules != "auto":
        _check_rules(options.rules)
    return options


def _check_rules(text: str) -> None:
    from fzn_solver.globals.cumulative.names import parse_rules

    try:
        parse_rules(text)
    except ValueError as error:
        raise UsageError(f"--cumulative-rules: {error}") from None


def _gap(flag: str, text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        raise UsageError(f"{flag} needs a number such as 0.05, not {text}") from None
    if not 0 <= value < float("inf"):
        raise UsageError(f"{flag} must be finite and at least 0")
    return value


def _integer(flag: str, text: str, least: int | None) -> int:
    try:
        value = int(text)
    except ValueError:
        raise UsageError(f"{flag} needs an integer, not {text}") from None
    if least is not None and value < least:
        raise UsageError(f"{flag} must be at least {least}")
    return value
