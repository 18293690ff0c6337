"""Compile every module that has a `.pxd` beside it.

Cython and mypy find modules by path, but `parser/` and `globals/` are imported from inside
`fzn_solver`. So both tools run on a mirror of the sources, `build/tree`, laid out as imported.
"""

import os
import shutil
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

FOLDERS = {
    "fzn_solver": "fzn_solver",
    "parser": "fzn_solver/parser",
    "globals": "fzn_solver/globals",
    "mznlib": "fzn_solver/mznlib",
}
TREE = Path("build/tree")
SOURCE_SUFFIXES = {".py", ".pxd", ".pyi"}
COMPILER_FLAGS = ["-O2", "-g0", "-Wno-sign-compare"]
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "auto_pickle": False,
    "binding": False,
    "infer_types": True,
    # Hot methods raise nothing, so their callers need not ask. The others say `except`.
    "legacy_implicit_noexcept": True,
}


def mirror_sources() -> list[Path]:
    """Bring the mirror up to date, and return its files."""
    originals = {
        TREE / target / path.relative_to(folder): path
        for folder, target in FOLDERS.items()
        for path in Path(folder).rglob("*")
        if path.suffix in SOURCE_SUFFIXES
    }
    for copy in TREE.rglob("*"):
        if copy.suffix in SOURCE_SUFFIXES and copy not in originals:
            copy.unlink()
    for copy, original in originals.items():
        if not copy.exists() or copy.read_bytes() != original.read_bytes():
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(original, copy)
    return sorted(originals)


def dotted(path: Path) -> str:
    return ".".join(path.relative_to(TREE).with_suffix("").parts)


files = mirror_sources()
jobs = os.cpu_count() or 1
extensions = [
    Extension(dotted(path), [str(path)], language="c++", extra_compile_args=COMPILER_FLAGS)
    for path in files
    if path.suffix == ".py" and path.with_suffix(".pxd") in files
]
setup(
    packages=[dotted(path.parent) for path in files if path.name == "__init__.py"],
    data_files=[
        ("share/minizinc/solvers", ["fzn_solver/pycumul.msc"]),
        ("share/minizinc/pycumul", sorted(map(str, Path("mznlib").glob("*.mzn")))),
    ],
    ext_modules=cythonize(
        extensions, include_path=[str(TREE)], compiler_directives=DIRECTIVES, quiet=True
    ),
    options={"build_ext": {"parallel": jobs}},
)
