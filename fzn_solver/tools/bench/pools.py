"""Where runs happen: on this machine's cores, or on a Dask cluster."""

import logging
import sys
from collections.abc import Iterator
from concurrent.futures import CancelledError, Executor, ThreadPoolExecutor
from contextlib import contextmanager, suppress

from fzn_solver.options import UsageError
from fzn_solver.tools.bench import process

CLOSING_SECONDS = 2


@contextmanager
def local_pool(jobs: int) -> Iterator[Executor]:
    """Threads suffice: each only waits for a solver's process."""
    pool = ThreadPoolExecutor(jobs)
    try:
        yield pool
    finally:
        process.interrupted.set()
        pool.shutdown(cancel_futures=True)
        process.interrupted.clear()


@contextmanager
def cluster_pool(address: str) -> Iterator[Executor]:
    """Dask gives the runs of a worker that dies to another."""
    try:
        from distributed import Client
        from distributed.comm.core import CommClosedError
    except ImportError:
        raise UsageError("--scheduler needs Dask: install pycumul's `cluster` extra") from None
    # Dask logs each broken connection with a traceback. What matters reaches us as an exception.
    logging.disable()
    try:
        client = Client(address, set_as_default=False)
    except (OSError, ValueError) as error:
        raise UsageError(f"cannot reach the Dask scheduler at {address}: {error}") from None
    try:
        if not client.nthreads():
            print(f"Waiting for a worker: start one with `dask worker {address}`", file=sys.stderr)
        yield client.get_executor(pure=False)
    except Exception as error:
        # Dask cancels every job when the connection breaks; a call in progress may raise anything.
        if client.status == "running" and not isinstance(error, CancelledError | CommClosedError):
            raise
        raise UsageError(
            f"lost the Dask scheduler at {address}; finished runs are recorded, so repeat the "
            "command to go on"
        ) from None
    finally:
        with suppress(OSError, CancelledError):  # it may still be trying to connect again
            client.close(timeout=CLOSING_SECONDS)
