"""Compile every module that has a `.pxd` beside it.

Cython and mypy find modules by path, but `parser/` and `globals/` are imported from inside
`fzn_solver`. So both tools run on a mirror of the sources, `build/tree`, laid out as imported.
"""

import os
import shutil
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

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


def remove_orphans() -> None:
    """A binary that outlives its `.pxd` would still be imported, in place of the source."""
    for folder in FOLDERS:
        for binary in Path(folder).rglob("*.so"):
            if not binary.with_name(binary.name.split(".")[0] + ".pxd").exists():
                binary.unlink()


class BuildExtensions(build_ext):
    def run(self) -> None:
        # An editable install would build in a temporary folder, and so compile everything again.
        if self.inplace:
            self.build_lib = f"build/lib.{self.plat_name}-{sys.implementation.cache_tag}"
            remove_orphans()
        super().run()


def main() -> None:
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
            *[
                (str("share/minizinc/pycumul" / path.parent.relative_to("mznlib")), [str(path)])
                for path in sorted(Path("mznlib").rglob("*.mzn"))
            ],
        ],
        ext_modules=cythonize(
            extensions,
            include_path=[str(TREE)],
            compiler_directives=DIRECTIVES,
            nthreads=jobs,
            quiet=True,
        ),
        cmdclass={"build_ext": BuildExtensions},
        options={"build_ext": {"parallel": jobs}},
    )


# Where processes are spawned rather than forked, each of Cython's workers imports this file.
if __name__ == "__main__":
    main()
