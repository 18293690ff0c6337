"""A file that is too large, or packed, is refused before it is read to its end."""

import bz2
import gzip
import lzma
import os
import subprocess
import tracemalloc

import pytest

from fzn_solver.parser import files
from fzn_solver.parser.errors import InputError
from fzn_solver.parser.reading import read_model
from fzn_solver.tools.bench.bounds import read_bounds
from fzn_solver.tools.configuration import find_executable
from fzn_solver.tools.convert import read_problem


@pytest.fixture
def huge(tmp_path):
    """A sparse file, which takes no room."""
    path = tmp_path / "huge.sm"
    path.touch()
    os.truncate(path, files.MAX_SIZE + 1)
    return path


@pytest.mark.parametrize("read", [lambda path: read_model(str(path)), read_problem, read_bounds])
def test_a_large_file_is_not_read(huge, read):
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=r"huge\.sm: files of 2 GB and more"):
            read(huge)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < files.PIECE


def test_nor_is_it_as_standard_input(huge):
    with open(huge, "rb") as file:
        run = subprocess.run([find_executable(), "-"], stdin=file, capture_output=True, text=True)
        assert file.tell() == 0
    assert run.returncode == 1
    assert run.stderr == "fzn-pycumul: <stdin>: files of 2 GB and more are not supported\n"


def test_a_pipe_is_read_only_up_to_the_limit(monkeypatch):
    monkeypatch.setattr(files, "MAX_SIZE", files.PIECE)
    for size, fits in [(files.PIECE, True), (4 * files.PIECE, False)]:
        command = ["head", "-c", str(size), "/dev/zero"]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as writer:
            if fits:
                assert len(files.read_file(writer.stdout.fileno(), "pipe")) == size
            else:
                with pytest.raises(InputError, match="pipe: files of 2 GB"):
                    files.read_file(writer.stdout.fileno(), "pipe")
                assert len(writer.stdout.read()) > files.PIECE


@pytest.mark.parametrize(("packer", "name"), [(gzip, "gzip"), (bz2, "bzip2"), (lzma, "xz")])
def test_a_packed_file_is_named_as_such(tmp_path, packer, name):
    (tmp_path / "m.fzn").write_bytes(packer.compress(b"solve satisfy;"))
    with pytest.raises(InputError, match=f"m.fzn: this is a {name} file: unpack it first"):
        read_model(str(tmp_path / "m.fzn"))
