"""Values as MiniZinc data."""

import textwrap
from collections.abc import Iterable, Sequence

WIDTH = 100


def listed(items: Iterable[object]) -> str:
    return ", ".join(map(str, items))


def as_set(items: Iterable[object]) -> str:
    return f"{{{listed(items)}}}"


def as_list(items: Iterable[object]) -> str:
    return f"[{listed(items)}]"


def as_matrix(rows: Sequence[Iterable[object]], index_sets: str) -> str:
    """A row to a line. The index sets make it valid when it is empty, or does not count from 1."""
    lines = ",\n".join(f"  {line}" for row in rows if (line := listed(row)))
    return f"array2d({index_sets}, [\n{lines}\n])" if lines else f"array2d({index_sets}, [])"


def data_for(model: str, **values: object) -> str:
    lines = [f"% Data for examples/{model}"]
    for name, value in values.items():
        item = f"{name} = {value};"
        lines += [item] if "\n" in item else textwrap.wrap(item, WIDTH, subsequent_indent="  ")
    return "\n".join(lines) + "\n"
