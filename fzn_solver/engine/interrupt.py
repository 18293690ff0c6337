"""The flag that a signal or the time limit raises, and that every long loop polls."""

from __future__ import annotations

stop_requested = False


def request_stop(stop: bool) -> None:
    global stop_requested
    stop_requested = stop
