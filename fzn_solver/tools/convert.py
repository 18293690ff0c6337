"""`pycumul convert`: turn the files of benchmark libraries into data for the example models."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, Protocol

from fzn_solver.options import UsageError
from fzn_solver.parser.files import read_file
from fzn_solver.tools.formats.patterson import read_patterson
from fzn_solver.tools.formats.psplib import read_single_mode
from fzn_solver.tools.formats.words import Fault, Line, split_lines


class Problem(Protocol):
    def as_data(self) -> str: ...


class Format(NamedTuple):
    name: str
    read: Callable[[list[Line]], Problem]  # takes one line at least; raises Fault


FORMATS = {".sm": Format("PSPLib", read_single_mode), ".rcp": Format("Patterson", read_patterson)}
KINDS = " or ".join(f"a {form.name} {suffix} file" for suffix, form in FORMATS.items())


def convert(paths: list[Path], folder: Path | None) -> None:
    """Nothing is written unless every file converts, and no other data is overwritten."""
    if folder is None:
        if len(paths) > 1:
            raise UsageError("several files need --out DIR")
        print(as_data(paths[0]), end="")
        return
    results: dict[Path, str] = {}
    for path in paths:
        target, text = folder / f"{path.stem}.dzn", as_data(path)
        if results.setdefault(target, text) != text:
            raise UsageError(f"two of the files would both become {target}")
        if target.exists() and target.read_bytes() != text.encode():
            raise UsageError(f"{target} exists and holds other data")
    folder.mkdir(parents=True, exist_ok=True)
    for target, text in results.items():
        target.write_text(text, encoding="utf-8")
        print(f"Wrote {target}")


def as_data(path: Path) -> str:
    form = FORMATS.get(path.suffix.lower())
    if form is None:
        raise UsageError(f"{path}: expected {KINDS}")
    lines = split_lines(read_file(str(path)))
    if not lines:
        raise UsageError(f"{path}: the file is empty")
    try:
        return form.read(lines).as_data()
    except Fault as fault:
        raise UsageError(f"{path}:{fault.line}: {fault.cause}") from None
