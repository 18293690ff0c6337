"""A resource and its tasks, as a constraint states them."""

from __future__ import annotations


class Resource:
    """Views and literals, by task. At any time, the present tasks use at most `capacity`."""

    def __init__(
        self,
        starts: list[int],
        durations: list[int],
        demands: list[int],
        present: list[int],
        capacity: int,
        is_machine: bool = False,
        until: int | None = None,
    ) -> None:
        self.starts = starts
        self.durations = durations
        self.demands = demands
        self.present = present
        self.capacity = capacity
        self.is_machine = is_machine  # whether it was stated as doing one task at a time
        self.until = until  # if given, the capacity is only known to hold if no task starts later
