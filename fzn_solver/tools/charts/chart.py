"""Draw a schedule with Matplotlib: its tasks, and below them the load of each resource."""

import colorsys
import heapq
import warnings
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_hex, to_rgba
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from fzn_solver.tools.charts.fonts import choose_fonts
from fzn_solver.tools.charts.lanes import LABEL_POINTS, Strip, Timeline, close_ups, pack, width
from fzn_solver.tools.charts.schedule import Job, Period, Resource, Schedule, Task, profile

MOST_ROWS = 40  # up to this many tasks, each has a row of its own
MOST_LABELS = 300  # up to this many, each has a label; beyond, that takes close-ups
MOST_LOADS = 12
MOST_MACHINES = 40
MOST_KEYS = 60  # of jobs in the legend
COLOURS = [
    *("#7fb2dc", "#f4a860", "#86c98a", "#e89292", "#b9a0d8", "#c9a68f"),
    *("#eeb0d8", "#d3d470", "#7dd4dc", "#a3aee8", "#f2d478", "#a8c4b0"),
]
NEUTRAL = "#cccccc"  # for a task that uses none of the resources shown
EDGE, CAPACITY = "#333333", "#b22222"
SETUP: dict[str, Any] = {"facecolor": "#555555", "edgecolor": "#555555", "linewidth": 0}
BREAK: dict[str, Any] = {
    "facecolor": "#f3f3f3",
    "edgecolor": "#999999",
    "linewidth": 0,
    "hatch": "////",
}
GOLDEN_TURN = 0.382  # of the colour wheel: however many steps are taken, the hues stay apart
# Lengths are in inches.
KEY_WIDTH, KEY_LETTER_WIDTH, KEY_HEIGHT = 0.45, 0.065, 0.18
LEFT_MARGIN, RIGHT_MARGIN, TOP_MARGIN, BOTTOM_MARGIN, GAP = 0.95, 0.3, 0.4, 0.55, 0.2
ROW_HEIGHT, LANE_HEIGHT, MOST_OVERVIEW_HEIGHT = 0.21, 0.16, 16.0
LOAD_HEIGHT, MACHINE_HEIGHT, CLOSE_UP_GAP = 0.9, 0.24, 0.6
THINNEST_BAR, FULLY_OUTLINED = 0.01, 0.08
# The layout counts on Matplotlib's own settings, whatever a `matplotlibrc` has made of them.
DEFAULTS = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
SETTINGS: dict[Any, Any] = {
    "font.size": 9,
    "svg.fonttype": "none",  # names stay text, which a reader can search
    "svg.hashsalt": "pycumul",  # the same schedule gives the same file
    "text.parse_math": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "hatch.linewidth": 0.6,
}


class Sheet:
    """Stacks panels by hand, so that a label's length in time is known beforehand."""

    def __init__(self, inches: float) -> None:
        self.figure = Figure()
        self.inches = inches
        self.depth = TOP_MARGIN
        self.places: list[tuple[float, float]] = []  # each panel's lower edge and height

    def skip(self, height: float) -> None:
        self.depth += height

    def add_panel(self, height: float, timeline: Timeline) -> Axes:
        self.places.append((self.depth + height, height))
        self.skip(height + GAP)
        panel = self.figure.add_axes((0, 0, 1, 1))
        panel.set_xlim(timeline.first, timeline.last)
        panel.xaxis.set_major_locator(MaxNLocator(10, integer=True, steps=[1, 2, 5, 10]))
        panel.xaxis.set_major_formatter("{x:,.0f}")
        panel.tick_params(labelbottom=False)
        panel.grid(axis="x", color="#e6e6e6")
        return panel

    def add_legend(self, keys: list[Patch]) -> None:
        """Put it under the last panel and its axis of time."""
        longest = max(width(str(key.get_label())) for key in keys)
        columns = max(int(self.inches / (KEY_WIDTH + KEY_LETTER_WIDTH * longest)), 1)
        below = (BOTTOM_MARGIN - GAP / 2) / self.places[-1][1]
        self.figure.axes[-1].legend(
            handles=keys,
            loc="upper left",
            bbox_to_anchor=(0, -below),
            ncols=columns,
            frameon=False,
            fontsize=8,
            borderaxespad=0,
            handlelength=1.5,
            columnspacing=1.2,
        )
        self.skip(KEY_HEIGHT * -(-len(keys) // columns) + GAP)

    def finish(self) -> Figure:
        width = LEFT_MARGIN + self.inches + RIGHT_MARGIN
        height = self.depth - GAP + BOTTOM_MARGIN
        self.figure.set_size_inches(width, height)
        for panel, (depth, own) in zip(self.figure.axes, self.places, strict=True):
            panel.set_position(
                (LEFT_MARGIN / width, 1 - depth / height, self.inches / width, own / height)
            )
        return self.figure


def save_chart(schedule: Schedule, path: str, file_format: str) -> str:
    """Return the letters that the picture cannot show. An SVG file leaves fonts to its viewer."""
    names = [task.label for task in schedule.tasks] + [r.name for r in schedule.resources]
    names += [job.name for job in schedule.jobs]
    families, missing = choose_fonts("".join(names))
    settings: dict[Any, Any] = {**DEFAULTS, **SETTINGS, "font.family": families}
    with matplotlib.rc_context(settings), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        metadata = {"Date": None} if file_format == "svg" else None
        figure = make_figure(schedule)
        frame = figure.get_tightbbox().padded(0.1)  # "tight" would draw everything twice
        figure.savefig(path, format=file_format, dpi=120, metadata=metadata, bbox_inches=frame)
    return "" if file_format == "svg" else missing


def make_figure(schedule: Schedule) -> Figure:
    tasks = sorted(schedule.tasks, key=lambda task: (task.start, task.end))
    loads = busiest([r for r in schedule.resources if not r.is_machine], MOST_LOADS)
    machines = busiest([r for r in schedule.resources if r.is_machine], MOST_MACHINES)
    colours = {r: COLOURS[i % len(COLOURS)] for i, r in enumerate([*loads, *machines])}
    jobs = dict(zip(schedule.jobs, palette(len(schedule.jobs)), strict=True))
    by_job = {task: colour for job, colour in jobs.items() for task in job.tasks}
    bar_colours = by_job or task_colours(colours)

    first, last = tasks[0].start, max(task.end for task in tasks)
    inches = 7 if len(tasks) <= MOST_ROWS else 11 if len(tasks) <= MOST_LABELS else 15
    timeline = Timeline(first, max(last, first + 1), inches)
    sheet = Sheet(inches)
    if len(tasks) <= MOST_ROWS:
        rank = {task: number for number, job in enumerate(jobs) for task in job.tasks}
        rows = sorted(tasks, key=lambda task: rank.get(task, len(jobs)))
        draw_rows(sheet, Strip(timeline, {t: row for row, t in enumerate(rows)}), bar_colours)
    elif len(tasks) <= MOST_LABELS:
        draw_labelled(sheet, Strip(timeline, pack(tasks, timeline.labelled_end)), bar_colours)
    else:
        draw_overview(sheet, Strip(timeline, pack(tasks, lambda task: task.end)), bar_colours)
    for resource in loads:
        panel = sheet.add_panel(LOAD_HEIGHT, timeline)
        draw_load(panel, resource, NEUTRAL if jobs else colours[resource])
    if machines:
        panel = sheet.add_panel(MACHINE_HEIGHT * (len(machines) + 0.5), timeline)
        draw_machines(panel, machines, colours, by_job, timeline)
    sheet.figure.axes[-1].tick_params(labelbottom=True)
    sheet.figure.axes[-1].set_xlabel("time")
    if keys := legend_keys(jobs, [*loads, *machines], timeline):
        sheet.add_legend(keys)

    title = f"{len(tasks):,} task{'s' * (len(tasks) != 1)}, from {first:,} to {last:,}"
    if len(colours) < len(schedule.resources):
        title += f"; the busiest {len(colours)} of {len(schedule.resources):,} resources"
    if jobs:
        title += ". A task has the colour of its job."
    elif len(colours) > 1:
        title += ". A task has the colour of the resource that it uses most."
    sheet.figure.axes[0].set_title(title, loc="left", fontsize=9)

    for strip in close_ups(tasks, timeline) if len(tasks) > MOST_LABELS else []:
        sheet.skip(CLOSE_UP_GAP - GAP)
        panel = draw_labelled(sheet, strip, bar_colours)
        panel.tick_params(labelbottom=True)
        title = f"Close-up, from {strip.timeline.first:,} to {strip.timeline.last:,}"
        panel.set_title(title, loc="left", fontsize=9, pad=3)
    return sheet.finish()


def busiest(resources: list[Resource], count: int) -> list[Resource]:
    chosen = set(heapq.nlargest(count, resources, key=Resource.busy_time))
    return [resource for resource in resources if resource in chosen]


def palette(count: int) -> list[str]:
    """Beyond our own colours, go round the wheel, in three shades."""
    if count <= len(COLOURS):
        return COLOURS[:count]
    shades = [(k * GOLDEN_TURN % 1, (0.62, 0.74, 0.85)[k % 3], 0.6) for k in range(count)]
    return [to_hex(colorsys.hls_to_rgb(*shade)) for shade in shades]


def legend_keys(jobs: dict[Job, str], resources: list[Resource], timeline: Timeline) -> list[Patch]:
    keys = [Patch(fc=colour, ec=EDGE, lw=0.5, label=job.name) for job, colour in jobs.items()]
    keys = keys if len(keys) <= MOST_KEYS else []
    if any(resource.setups for resource in resources):
        keys.append(Patch(label="setup", **SETUP))
    if any(timeline.shows(period) for resource in resources for period in resource.breaks):
        keys.append(Patch(label="break", **BREAK))
    return keys


def task_colours(colours: dict[Resource, str]) -> dict[Task, str]:
    shares: dict[Task, float] = {}
    chosen = {}
    for resource, colour in colours.items():
        for task, demand in resource.demands.items():
            share = demand / max(resource.capacity, 1)
            if share > shares.get(task, 0):
                shares[task], chosen[task] = share, colour
    return chosen


def draw_rows(sheet: Sheet, strip: Strip, colours: dict[Task, str]) -> None:
    panel = draw_strip(sheet, ROW_HEIGHT * (strip.depth + 1), strip, colours)
    panel.set_yticks(range(strip.depth), [task.label for task in strip.lanes], fontsize=8)


def draw_labelled(sheet: Sheet, strip: Strip, colours: dict[Task, str]) -> Axes:
    """Label each task on its bar, or else after it."""
    panel = draw_strip(sheet, LANE_HEIGHT * (strip.depth + 1), strip, colours)
    label_bars(panel, strip)
    for task, lane in strip.lanes.items():
        if not strip.timeline.label_fits(task):
            _, end = strip.timeline.visible(task)
            text = panel.text(end, lane, f" {task.label}", va="center", size=LABEL_POINTS)
            text.set_in_layout(strip.timeline.labelled_end(task) > strip.timeline.last)
    return panel


def draw_overview(sheet: Sheet, strip: Strip, colours: dict[Task, str]) -> None:
    height = LANE_HEIGHT * (strip.depth + 1)
    panel = draw_strip(sheet, min(height, MOST_OVERVIEW_HEIGHT), strip, colours)
    if height <= MOST_OVERVIEW_HEIGHT:
        label_bars(panel, strip)


def draw_strip(sheet: Sheet, height: float, strip: Strip, colours: dict[Task, str]) -> Axes:
    panel = sheet.add_panel(height, strip.timeline)
    draw_bars(panel, strip, [colours.get(task, NEUTRAL) for task in strip.lanes])
    panel.set_ylim(strip.depth - 0.2, -0.8)
    panel.set_yticks([])
    return panel


def draw_bars(panel: Axes, strip: Strip, colours: list[str]) -> None:
    corners, edges = [], []
    for task, y in strip.lanes.items():
        left = task.start
        right = max(task.end, left + strip.timeline.time_in(THINNEST_BAR))
        corners.append([(left, y - 0.4), (right, y - 0.4), (right, y + 0.4), (left, y + 0.4)])
        # In a crowd, the outlines of thin bars fade, or they would blacken it.
        width = (task.end - task.start) / strip.timeline.time_in(FULLY_OUTLINED)
        edges.append(to_rgba(EDGE, min(width, 1) if len(strip.lanes) > MOST_LABELS else 1))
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


def draw_load(panel: Axes, resource: Resource, colour: str) -> None:
    times, loads = resource.profile()
    outline = 0.3 if len(resource.demands) <= MOST_LABELS else 0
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
    panel: Axes,
    machines: list[Resource],
    colours: dict[Resource, str],
    by_job: dict[Task, str],
    timeline: Timeline,
) -> None:
    for row, machine in enumerate(machines):
        strip = Strip(timeline, dict.fromkeys(machine.demands, row))
        draw_periods(panel, machine.breaks, row - 0.4, 0.8, BREAK)
        draw_periods(panel, machine.setups, row - 0.15, 0.3, SETUP)
        plain = NEUTRAL if by_job else colours[machine]
        draw_bars(panel, strip, [by_job.get(task, plain) for task in machine.demands])
        label_bars(panel, strip)
    panel.set_ylim(len(machines) - 0.3, -0.7)
    panel.set_yticks(range(len(machines)), [machine.name for machine in machines])
