"""Draw one panel of a chart: a strip of tasks, the load of a resource, or the machines."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba

from fzn_solver.tools.charts.colours import BREAK, CAPACITY, EDGE, SETUP, Colouring
from fzn_solver.tools.charts.lanes import LABEL_POINTS, Strip, Timeline
from fzn_solver.tools.charts.schedule import Period, Resource, profile
from fzn_solver.tools.charts.sheet import Sheet

MOST_OUTLINED = 300  # with more tasks in a panel, full outlines would blacken it
BAR, LINK = 0.8, 0.3  # the height of a task and of a setup, as parts of their lane
# Lengths in inches.
ROW_HEIGHT, LANE_HEIGHT, MOST_OVERVIEW_HEIGHT = 0.21, 0.16, 16.0
LOAD_HEIGHT, MACHINE_HEIGHT = 0.9, 0.24
THINNEST_BAR, FULLY_OUTLINED = 0.01, 0.08


def draw_rows(sheet: Sheet, strip: Strip, colouring: Colouring) -> None:
    """Each task has a lane to itself, and its label on the axis."""
    panel = draw_strip(sheet, ROW_HEIGHT * (strip.depth + 1), strip, colouring)
    panel.set_yticks(range(strip.depth), [task.label for task in strip.lanes], fontsize=8)


def draw_labelled(sheet: Sheet, strip: Strip, colouring: Colouring) -> Axes:
    """Label each task on its bar, or else after it."""
    panel = draw_strip(sheet, LANE_HEIGHT * (strip.depth + 1), strip, colouring)
    label_bars(panel, strip)
    for task, lane in strip.lanes.items():
        if not strip.timeline.label_fits(task):
            _, end = strip.timeline.visible(task)
            text = panel.text(end, lane, f" {task.label}", va="center", size=LABEL_POINTS)
            text.set_in_layout(strip.timeline.labelled_end(task) > strip.timeline.last)
    return panel


def draw_overview(sheet: Sheet, strip: Strip, colouring: Colouring) -> None:
    """Squeezed if need be, and then without labels."""
    height = LANE_HEIGHT * (strip.depth + 1)
    panel = draw_strip(sheet, min(height, MOST_OVERVIEW_HEIGHT), strip, colouring)
    if height <= MOST_OVERVIEW_HEIGHT:
        label_bars(panel, strip)


def draw_strip(sheet: Sheet, height: float, strip: Strip, colouring: Colouring) -> Axes:
    panel = sheet.add_panel(height, strip.timeline)
    draw_bars(panel, strip, [colouring.of_task(task) for task in strip.lanes])
    panel.set_ylim(strip.depth - 0.2, -0.8)
    panel.set_yticks([])
    return panel


def draw_bars(panel: Axes, strip: Strip, colours: list[str]) -> None:
    corners, edges = [], []
    for task, y in strip.lanes.items():
        left = task.start
        right = max(task.end, left + strip.timeline.time_in(THINNEST_BAR))
        top, bottom = y - BAR / 2, y + BAR / 2
        corners.append([(left, top), (right, top), (right, bottom), (left, bottom)])
        # In a crowd, the thinner a bar is, the fainter is its outline.
        width = (task.end - task.start) / strip.timeline.time_in(FULLY_OUTLINED)
        edges.append(to_rgba(EDGE, min(width, 1) if len(strip.lanes) > MOST_OUTLINED else 1))
    panel.add_collection(
        PolyCollection(corners, facecolors=colours, edgecolors=edges, linewidths=0.5), autolim=False
    )
    instants = [(t.start, y) for t, y in strip.lanes.items() if t.start == t.end]
    if instants:
        panel.plot(*zip(*instants, strict=True), "D", color=EDGE, markersize=3, clip_on=False)


def label_bars(panel: Axes, strip: Strip) -> None:
    """Label those that have room for it."""
    for task, lane in strip.lanes.items():
        if strip.timeline.label_fits(task):
            middle = sum(strip.timeline.visible(task)) / 2
            text = panel.text(middle, lane, task.label, ha="center", va="center", size=LABEL_POINTS)
            text.set_in_layout(False)  # it cannot stick out, and measuring it takes time


def draw_load(sheet: Sheet, timeline: Timeline, resource: Resource, colour: str) -> None:
    panel = sheet.add_panel(LOAD_HEIGHT, timeline)
    times, loads = resource.profile()
    outline = 0.3 if len(resource.demands) <= MOST_OUTLINED else 0
    panel.fill_between(times, loads, step="post", fc=colour, ec=EDGE, linewidth=outline)
    if resource.breaks:
        times, blocked = profile(resource.breaks)
        left = [max(resource.capacity - units, 0) for units in blocked]
        panel.fill_between(times, left, resource.capacity, step="post", **BREAK)
    draw_periods(panel, resource.setups, 0, resource.capacity / 2, SETUP)
    panel.axhline(resource.capacity, color=CAPACITY, linestyle="--", linewidth=1)
    top_right = (panel.get_xlim()[1], resource.capacity)
    panel.text(*top_right, "capacity", ha="right", va="bottom", color=CAPACITY, fontsize=7)
    panel.set_ylim(0, max(resource.capacity, 1) * 1.1)
    panel.set_yticks([0, resource.capacity])
    panel.set_ylabel(resource.name, rotation=0, ha="right", va="center")


def draw_periods(
    panel: Axes, periods: list[Period], low: float, height: float, style: dict[str, Any]
) -> None:
    if periods:
        panel.broken_barh(
            [(start, end - start) for start, end, _ in periods], (low, height), **style
        )


def draw_machines(
    sheet: Sheet, timeline: Timeline, machines: list[Resource], colouring: Colouring
) -> None:
    panel = sheet.add_panel(MACHINE_HEIGHT * (len(machines) + 0.5), timeline)
    for row, machine in enumerate(machines):
        strip = Strip(timeline, dict.fromkeys(machine.demands, row))
        draw_periods(panel, machine.breaks, row - BAR / 2, BAR, BREAK)
        draw_periods(panel, machine.setups, row - LINK / 2, LINK, SETUP)
        draw_bars(panel, strip, [colouring.on_machine(task, machine) for task in machine.demands])
        label_bars(panel, strip)
    panel.set_ylim(len(machines) - 0.3, -0.7)
    panel.set_yticks(range(len(machines)), [machine.name for machine in machines])
