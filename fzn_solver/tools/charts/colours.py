"""The colours of a chart: a task takes that of its job, or else of the resource it uses most."""

import colorsys
from typing import Any

from matplotlib.colors import to_hex

from fzn_solver.tools.charts.schedule import Job, Resource, Task

COLOURS = [
    *("#7fb2dc", "#f4a860", "#86c98a", "#e89292", "#b9a0d8", "#c9a68f"),
    *("#eeb0d8", "#d3d470", "#7dd4dc", "#a3aee8", "#f2d478", "#a8c4b0"),
]
NEUTRAL = "#cccccc"  # for a task that uses none of the resources shown
EDGE, GRID, CAPACITY = "#333333", "#e6e6e6", "#b22222"
SETUP: dict[str, Any] = {"facecolor": "#555555", "edgecolor": "#555555", "linewidth": 0}
BREAK: dict[str, Any] = {
    "facecolor": "#f3f3f3",
    "edgecolor": "#999999",
    "linewidth": 0,
    "hatch": "////",
}
GOLDEN_TURN = 0.382  # of the colour wheel: however many steps are taken, the hues stay apart
LIGHTNESSES, SATURATION = (0.62, 0.74, 0.85), 0.6  # pale enough for black labels


class Colouring:
    """Colour means one thing in a chart. So where there are jobs, resources are grey."""

    def __init__(self, jobs: list[Job], resources: list[Resource]) -> None:
        self.jobs = dict(zip(jobs, palette(len(jobs)), strict=True))
        self.resources = {
            resource: NEUTRAL if jobs else COLOURS[k % len(COLOURS)]
            for k, resource in enumerate(resources)
        }
        by_job = {task: colour for job, colour in self.jobs.items() for task in job.tasks}
        self.tasks = by_job or by_greatest_share(self.resources)

    def of_task(self, task: Task) -> str:
        return self.tasks.get(task, NEUTRAL)

    def on_machine(self, task: Task, machine: Resource) -> str:
        return self.of_task(task) if self.jobs else self.resources[machine]


def palette(count: int) -> list[str]:
    """Beyond our own colours, go round the wheel, in several shades."""
    if count <= len(COLOURS):
        return COLOURS[:count]
    shades = [(k * GOLDEN_TURN % 1, LIGHTNESSES[k % len(LIGHTNESSES)]) for k in range(count)]
    return [to_hex(colorsys.hls_to_rgb(hue, light, SATURATION)) for hue, light in shades]


def by_greatest_share(colours: dict[Resource, str]) -> dict[Task, str]:
    shares: dict[Task, float] = {}
    chosen = {}
    for resource, colour in colours.items():
        for task, demand in resource.demands.items():
            share = demand / max(resource.capacity, 1)
            if share > shares.get(task, 0):
                shares[task], chosen[task] = share, colour
    return chosen
