"""Loading the large libraries, which a run can do without.

When OpenBLAS, which comes with NumPy, cannot get memory or start a thread, it raises nothing: it
ends the process, or sends it SIGINT. So it gets one thread, and is loaded only if there is room.
"""

from __future__ import annotations

import mmap
import os
import sys

# NumPy 2.4 and HiGHS take 96 MB of address space. The rest is for other builds, and for search.
ROOM_FOR_HIGHS = 200 << 20


def has_room(size: int) -> bool:
    """Whether the process may take so many bytes more. Asking touches no memory."""
    try:
        mmap.mmap(-1, size, flags=mmap.MAP_PRIVATE).close()
    except OSError:
        return False
    return True


def use_one_thread() -> None:
    """To be called before NumPy is loaded. Each thread would take its own stack and buffers."""
    os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"


def load_highs() -> bool:
    """Load NumPy and HiGHS, if that is safe. Whether `import highspy` will now work."""
    if sys.modules.get("highspy") is None and not has_room(ROOM_FOR_HIGHS):
        return False
    use_one_thread()
    try:
        import highspy  # noqa: F401
    except (ImportError, OSError):
        return False
    return True
