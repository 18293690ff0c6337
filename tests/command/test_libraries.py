"""NumPy and HiGHS are loaded in a process of their own, under real limits."""

import os
import resource
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS and /proc")

SCRIPT = """
import os, sys
from fzn_solver.libraries import load_highs
print(load_highs(), "numpy" in sys.modules, len(os.listdir("/proc/self/task")))
"""


def outcome(megabytes, kind=resource.RLIMIT_AS, before=""):
    """Whether HiGHS was loaded, whether NumPy was, and the number of threads."""
    return subprocess.check_output(
        [sys.executable, "-c", before + SCRIPT],
        text=True,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "8"},
        preexec_fn=lambda: resource.setrlimit(kind, (megabytes << 20, megabytes << 20)),
    )


@pytest.mark.parametrize("kind", [resource.RLIMIT_AS, resource.RLIMIT_DATA])
@pytest.mark.parametrize("megabytes", [60, 130])
def test_nothing_is_loaded_without_room(megabytes, kind):
    assert outcome(megabytes, kind) == "False False 1\n"


def test_with_room_no_thread_starts():
    assert outcome(300) == "True True 1\n"


def test_a_library_that_cannot_be_imported_is_skipped():
    assert outcome(300, before="import sys; sys.modules['highspy'] = None") == "False False 1\n"
