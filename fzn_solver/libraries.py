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
ROOM_FOR_CHARTS = 200 << 20  # NumPy, Matplotlib, and the buffer of the first matrix product


def has_room(size: int) -> bool:
    """Whether the process may take so many bytes more. Asking touches no memory."""
    try:
        mmap.mmap(-1, size, flags=mmap.MAP_PRIVATE).close()
    except OSError:
        return False
    return True


def prepare_for(module: str, room: int) -> bool:
    """Whether a module that brings NumPy with it may be imported now."""
    os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"
    return sys.modules.get(module) is not None or has_room(room)


def load_highs() -> bool:
    """Load NumPy and HiGHS, if that is safe. Whether `import highspy` will now work."""
    if not prepare_for("highspy", ROOM_FOR_HIGHS):
        return False
    try:
        import highspy  # noqa: F401
    except (ImportError, OSError):
        return False
    return True
