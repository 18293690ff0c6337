"""`pycumul convert`: turn the files of benchmark libraries into data for the example models."""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from fzn_solver.options import UsageError
from fzn_solver.parser.files import read_file
from fzn_solver.tools.formats.flexible import read_flexible_shop
from fzn_solver.tools.formats.jobshop import read_job_shop
from fzn_solver.tools.formats.multimode import read_multi_mode
from fzn_solver.tools.formats.patterson import read_patterson
from fzn_solver.tools.formats.problem import Problem
from fzn_solver.tools.formats.psplib import read_single_mode
from fzn_solver.tools.formats.timelags import read_time_lags
from fzn_solver.tools.formats.words import Fault, Line, split_lines


class Format(NamedTuple):
    name: str
    read: Callable[[list[Line]], Problem]  # takes one line at least; raises Fault


# By suffix.
FORMATS = {
    "sm": Format("PSPLib project", read_single_mode),
    "rcp": Format("Patterson project", read_patterson),
    "mm": Format("multi-mode project", read_multi_mode),
    "sch": Format("RCPSP/max project", read_time_lags),
    "jss": Format("job shop", read_job_shop),
    "fjs": Format("flexible job shop", read_flexible_shop),
}
SHOPS = ("jss", "fjs")  # their files mostly end in .txt, or have no suffix


def add_arguments(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    kinds = ", ".join(f"{form.name} (.{suffix})" for suffix, form in FORMATS.items())
    add("files", nargs="+", type=Path, metavar="FILE", help=f"one of: {kinds}")
    add("--out", type=Path, metavar="DIR", help="write NAME.dzn here; without it, print the data")
    add("--format", choices=FORMATS, help="read the files as if they had this suffix")


def run(options: argparse.Namespace) -> None:
    convert(options.files, options.out, options.format)


def convert(paths: list[Path], folder: Path | None, suffix: str | None = None) -> None:
    """Nothing is written unless every file converts, and no other data is overwritten."""
    if folder is None and len(paths) > 1:
        raise UsageError("several files need --out DIR")
    results: dict[Path, str] = {}
    warnings = []
    for path in paths:
        problem = read_problem(path, suffix)
        warnings += [f"{path}:{fault.line}: warning: {fault.cause}" for fault in problem.warnings()]
        target, text = Path(folder or "", f"{path.stem}.dzn"), problem.as_data()
        if results.setdefault(target, text) != text:
            raise UsageError(f"two of the files would both become {target}")
        if folder and target.exists() and target.read_bytes() != text.encode():
            raise UsageError(f"{target} exists and holds other data")
    for warning in warnings:
        print(f"pycumul: {warning}", file=sys.stderr)
    if folder is None:
        print(*results.values(), end="")
        return
    folder.mkdir(parents=True, exist_ok=True)
    for target, text in results.items():
        if not target.exists():
            write_whole(target, text)
        print(f"Wrote {target}")


def write_whole(target: Path, text: str) -> None:
    """Half a file would stand in the way of the next attempt."""
    try:
        target.write_text(text, encoding="utf-8")
    except BaseException:
        target.unlink(missing_ok=True)
        raise


def read_problem(path: Path, suffix: str | None = None) -> Problem:
    lines = split_lines(read_file(str(path)))
    if not lines:
        raise UsageError(f"{path}: the file is empty")
    form = FORMATS.get(suffix or path.suffix.lower().removeprefix("."))
    try:
        return form.read(lines) if form else read_some_shop(path, lines)
    except Fault as fault:
        raise UsageError(f"{path}:{fault.line}: {fault.cause}") from None


def read_some_shop(path: Path, lines: list[Line]) -> Problem:
    problems, faults = [], {}
    for suffix in SHOPS:
        try:
            problems.append(FORMATS[suffix].read(lines))
        except Fault as fault:
            faults[FORMATS[suffix].name] = fault
    if len(problems) > 1:
        raise UsageError(f"{path}: this may be either kind of shop: use --format jss or fjs")
    if problems:
        return problems[0]
    name = max(faults, key=lambda name: faults[name].line)  # the reader that got furthest
    advice = f"if this is no {name}, use --format with one of {', '.join(FORMATS)}"
    raise Fault(faults[name].line, f"{faults[name].cause}; {advice}")
