"""Measures start-up and loading, in CPU time and peak memory.

    python benchmarks/loading.py [--peer PATH/TO/fzn-chuffed] [--megabytes 30 300] [--shapes mixed]

Each generated file ends in a contradiction, so a solver loads all of it and does not search.
"""

import argparse
import os
import random
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from fzn_solver.tools.configuration import find_executable

START_UP_ROUNDS = 15


def name(index: int) -> str:
    return f"X_INTRODUCED_{index}_"


def mixed(size: int) -> Iterator[str]:
    """What decompositions look like: reified comparisons, clauses and short sums."""
    chance, count = random.Random(0), size // 1030
    ints = max(count // 10, 2)
    defined = " ::var_is_introduced :: is_defined_var;"
    yield "array [1..2] of int: minus = [1,-1];"
    yield from (f"var 0..200: {name(i)};" for i in range(ints))
    for i in range(ints, ints + 4 * count, 4):
        yield from (f"var bool: {name(i + k)}{defined}" for k in range(3))
        yield f"var 0..1: {name(i + 3)}{defined}"
    for i in range(ints, ints + 4 * count, 4):
        x, y = map(name, chance.sample(range(ints), 2))
        a, b, c, n = (name(i + k) for k in range(4))
        recent = ",".join(name(max(i - 4 * k, ints) + 3) for k in range(4))
        yield f"constraint int_eq_reif({x},{chance.randrange(200)},{a}):: defines_var({a});"
        yield f"constraint int_lin_le_reif(minus,[{x},{y}],-5,{b}):: defines_var({b});"
        yield f"constraint array_bool_and([{a},{b}],{c}):: defines_var({c});"
        yield f"constraint bool2int({c},{n}):: defines_var({n});"
        yield f"constraint bool_clause([{a},{b}],[{name(max(i - 4, ints) + 2)}]);"
        yield f"constraint int_lin_le([2,3,4,5],[{recent}],8);"


def bounds(size: int) -> Iterator[str]:
    """One variable, compared with ever smaller constants."""
    count = size // 60
    yield f"var 0..{4 * count}: x;"
    yield from (f"var bool: b{i};" for i in range(count))
    for i in range(count):
        yield f"constraint int_le_reif(x,{4 * (count - i) - 1},b{i});"


def holes(size: int) -> Iterator[str]:
    """One variable, which loses ever smaller values."""
    count = size // 30
    yield f"var 0..{2 * count + 1}: x;"
    yield from (f"constraint int_ne(x,{2 * (count - i)});" for i in range(count))


def lookup(size: int) -> Iterator[str]:
    """One long table, in no order."""
    values = list(range(size // 8))
    random.Random(0).shuffle(values)
    yield f"var 1..{len(values)}: i; var 0..{len(values)}: x;"
    yield f"constraint array_int_element(i,[{','.join(map(str, values))}],x);"


def offsets(size: int) -> Iterator[str]:
    """Many shifted copies of one variable, which has many bound literals."""
    count = size // 140
    yield f"var 0..{count}: x;"
    yield from (f"var 0..{2 * count}: y{i}::output_var; var bool: b{i};" for i in range(count))
    for i in range(count):
        yield f"constraint int_le_reif(x,{i},b{i});"
        yield f"constraint int_lin_eq([-1,1],[x,y{i}],{i});"


# Each takes about how many bytes its text should have, and divides that by those of one round.
SHAPES: dict[str, Callable[[int], Iterator[str]]] = {
    shape.__name__: shape for shape in (mixed, bounds, holes, lookup, offsets)
}


def measure(command: list[str]) -> tuple[float, float, bytes]:
    """CPU seconds, peak megabytes, and the output."""
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, _, usage = os.wait4(process.pid, 0)
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, output


def report_start_up(solver: str, path: Path) -> None:
    path.write_text("var 1..3: x :: output_var;\nsolve satisfy;\n")
    commands = [solver, str(path)], [sys.executable, "-c", "pass"]
    rounds = [[measure(command)[0] for command in commands] for _ in range(START_UP_ROUNDS)]
    ours, python = map(statistics.median, zip(*rounds, strict=True))
    print(f"start-up: {1000 * ours:.1f} ms, {ours / python:.2f} times `python -c pass`")


def report_loading(solvers: list[str], path: Path, shape: str, megabytes: float) -> None:
    with path.open("w") as file:
        file.writelines(f"{line}\n" for line in SHAPES[shape](int(megabytes * 1e6)))
        file.write("constraint bool_eq(true,false);\nsolve satisfy;\n")
    for solver in solvers:
        seconds, memory, output = measure([solver, str(path)])
        print(
            f"{shape:8} {path.stat().st_size / 1e6:6.1f} MB  {Path(solver).name:12}"
            f"{seconds:7.2f} s {memory:6.0f} MB",
            "" if b"UNSATISFIABLE" in output else "FAILED",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer", help="another FlatZinc solver's executable")
    parser.add_argument("--megabytes", type=float, nargs="+", default=[30])
    parser.add_argument("--shapes", nargs="+", choices=SHAPES, default=["mixed"])
    arguments = parser.parse_args()
    solvers = [str(find_executable()), *([arguments.peer] if arguments.peer else [])]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "model.fzn"
        report_start_up(solvers[0], path)
        for shape in arguments.shapes:
            for megabytes in arguments.megabytes:
                report_loading(solvers, path, shape, megabytes)


if __name__ == "__main__":
    main()
