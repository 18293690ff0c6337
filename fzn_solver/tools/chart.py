"""Draw a schedule with Matplotlib: its tasks, and below them the load of each resource."""

import heapq
from collections.abc import Callable
from dataclasses import dataclass

import matplotlib
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from fzn_solver.tools.schedule import Resource, Schedule, Task

MOST_ROWS = 40  # up to this many tasks, each has a row of its own
MOST_LABELS = 300  # up to this many, each has a label; beyond, only those with room for it
MOST_LOADS = 12
MOST_MACHINES = 40
COLOURS = [
    *("#7fb2dc", "#f4a860", "#86c98a", "#e89292", "#b9a0d8", "#c9a68f"),
    *("#eeb0d8", "#d3d470", "#7dd4dc", "#a3aee8", "#f2d478", "#a8c4b0"),
]
NEUTRAL = "#cccccc"  # for a task that uses none of the resources shown
EDGE, CAPACITY = "#333333", "#b22222"
# Lengths are in inches.
LEFT_MARGIN, RIGHT_MARGIN, TOP_MARGIN, BOTTOM_MARGIN, GAP = 0.95, 0.3, 0.4, 0.55, 0.2
LOAD_HEIGHT, MACHINE_HEIGHT, MOST_TASK_HEIGHT = 0.9, 0.24, 16.0
LABEL_POINTS = 7
LETTER_WIDTH = 0.6 * LABEL_POINTS / 72
SETTINGS = {
    "font.size": 9,
    "svg.fonttype": "none",  # names stay text, which a reader can search
    "svg.hashsalt": "pycumul",  # the same schedule gives the same file
    "text.parse_math": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
}


@dataclass(frozen=True)
class Timeline:
    first: int
    last: int
    inches: float

    def label_length(self, task: Task) -> float:
        """Return about how much time the task's label covers."""
        return (len(task.label) + 1) * LETTER_WIDTH / self.inches * (self.last - self.first)

    def label_fits(self, task: Task) -> bool:
        return self.label_length(task) <= task.end - task.start

    def labelled_end(self, task: Task) -> float:
        return task.end + (0 if self.label_fits(task) else self.label_length(task))


def save_chart(schedule: Schedule, path: str, file_format: str) -> None:
    with matplotlib.rc_context(SETTINGS):  # type: ignore[arg-type, unused-ignore]
        metadata = {"Date": None} if file_format == "svg" else None
        make_figure(schedule).savefig(
            path, format=file_format, dpi=120, metadata=metadata, bbox_inches="tight"
        )


def make_figure(schedule: Schedule) -> Figure:
    tasks = sorted(schedule.tasks, key=lambda task: (task.start, task.end))
    first, last = tasks[0].start, max(task.end for task in tasks)
    inches = 7 if len(tasks) <= MOST_ROWS else 11 if len(tasks) <= MOST_LABELS else 15
    timeline = Timeline(first, max(last, first + 1), inches)
    loads = busiest([r for r in schedule.resources if not r.is_machine], MOST_LOADS)
    machines = busiest([r for r in schedule.resources if r.is_machine], MOST_MACHINES)
    colours = {r: COLOURS[i % len(COLOURS)] for i, r in enumerate([*loads, *machines])}

    lanes = assign_lanes(tasks, timeline)
    lane_height = 0.21 if len(tasks) <= MOST_ROWS else 0.16
    full_height = lane_height * (max(lanes) + 2)
    roomy = full_height <= MOST_TASK_HEIGHT or len(tasks) <= MOST_LABELS
    heights = [full_height if roomy else MOST_TASK_HEIGHT]
    heights += [LOAD_HEIGHT] * len(loads)
    heights += [MACHINE_HEIGHT * (len(machines) + 0.5)] if machines else []
    figure, panels = stack_panels(heights, timeline)

    title = f"{len(tasks):,} task{'s' * (len(tasks) != 1)}, from {first:,} to {last:,}"
    if len(colours) < len(schedule.resources):
        title += f"; the busiest {len(colours)} of {len(schedule.resources):,} resources"
    if len(colours) > 1:
        title += ". A task has the colour of the resource that it uses most."
    panels[0].set_title(title, loc="left", fontsize=9)
    draw_tasks(panels[0], tasks, lanes, task_colours(colours), timeline, roomy)
    for panel, resource in zip(panels[1:], loads, strict=False):
        draw_load(panel, resource, colours[resource])
    if machines:
        draw_machines(panels[-1], machines, colours, timeline)
    return figure


def busiest(resources: list[Resource], count: int) -> list[Resource]:
    chosen = set(heapq.nlargest(count, resources, key=Resource.busy_time))
    return [resource for resource in resources if resource in chosen]


def task_colours(colours: dict[Resource, str]) -> dict[Task, str]:
    shares: dict[Task, float] = {}
    chosen = {}
    for resource, colour in colours.items():
        for task, demand in resource.demands.items():
            share = demand / max(resource.capacity, 1)
            if share > shares.get(task, 0):
                shares[task], chosen[task] = share, colour
    return chosen


def assign_lanes(tasks: list[Task], timeline: Timeline) -> list[int]:
    if len(tasks) <= MOST_ROWS:
        return list(range(len(tasks)))
    return pack(tasks, timeline.labelled_end if len(tasks) <= MOST_LABELS else lambda t: t.end)


def pack(tasks: list[Task], end_of: Callable[[Task], float]) -> list[int]:
    """Put each task, in order of start, in the topmost lane that is free."""
    lanes = []
    free: list[int] = []
    busy: list[tuple[float, int]] = []
    for task in tasks:
        while busy and busy[0][0] <= task.start:
            heapq.heappush(free, heapq.heappop(busy)[1])
        lanes.append(heapq.heappop(free) if free else len(busy))
        heapq.heappush(busy, (end_of(task), lanes[-1]))
    return lanes


def stack_panels(heights: list[float], timeline: Timeline) -> tuple[Figure, list[Axes]]:
    """Place the panels by hand, so that a label's length in time is known beforehand."""
    width = LEFT_MARGIN + timeline.inches + RIGHT_MARGIN
    height = TOP_MARGIN + sum(heights) + GAP * (len(heights) - 1) + BOTTOM_MARGIN
    figure = Figure(figsize=(width, height))
    panels = []
    top = height - TOP_MARGIN
    for own in heights:
        frame = (LEFT_MARGIN / width, (top - own) / height, timeline.inches / width, own / height)
        panel = figure.add_axes(frame)
        panel.set_xlim(timeline.first, timeline.last)
        panel.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
        panel.xaxis.set_major_formatter("{x:,.0f}")
        panel.tick_params(labelbottom=False)
        panel.grid(axis="x", color="#e6e6e6")
        panels.append(panel)
        top -= own + GAP
    panels[-1].tick_params(labelbottom=True)
    panels[-1].set_xlabel("time")
    return figure, panels


def draw_tasks(
    panel: Axes,
    tasks: list[Task],
    lanes: list[int],
    colours: dict[Task, str],
    timeline: Timeline,
    roomy: bool,
) -> None:
    draw_bars(panel, tasks, lanes, [colours.get(task, NEUTRAL) for task in tasks])
    panel.set_ylim(max(lanes) + 0.8, -0.8)
    if len(tasks) <= MOST_ROWS:
        panel.set_yticks(lanes, [task.label for task in tasks], fontsize=8)
        return
    panel.set_yticks([])
    panel.set_ylabel("tasks")
    for task, lane in zip(tasks, lanes, strict=True):
        if roomy and timeline.label_fits(task):
            label_bar(panel, task, lane)
        elif len(tasks) <= MOST_LABELS:
            panel.text(task.end, lane, f" {task.label}", va="center", fontsize=LABEL_POINTS)


def draw_bars(panel: Axes, tasks: list[Task], lanes: list[int], colours: list[str]) -> None:
    corners = [
        [(t.start, y - 0.4), (t.end, y - 0.4), (t.end, y + 0.4), (t.start, y + 0.4)]
        for t, y in zip(tasks, lanes, strict=True)
    ]
    outline = 0.5 if len(tasks) <= MOST_LABELS else 0.25
    panel.add_collection(
        PolyCollection(corners, facecolors=colours, edgecolors=EDGE, linewidths=outline),
        autolim=False,
    )
    instants = [(t.start, y) for t, y in zip(tasks, lanes, strict=True) if t.start == t.end]
    if instants:
        panel.plot(*zip(*instants, strict=True), "D", color=EDGE, markersize=3, clip_on=False)


def label_bar(panel: Axes, task: Task, lane: int) -> None:
    middle = (task.start + task.end) / 2
    panel.text(middle, lane, task.label, ha="center", va="center", fontsize=LABEL_POINTS)


def draw_load(panel: Axes, resource: Resource, colour: str) -> None:
    times, loads = resource.profile()
    panel.fill_between(times, loads, step="post", facecolor=colour, edgecolor=EDGE, linewidth=0.3)
    panel.axhline(resource.capacity, color=CAPACITY, linestyle="--", linewidth=1)
    top_right = (panel.get_xlim()[1], resource.capacity)
    panel.text(*top_right, "capacity", ha="right", va="bottom", color=CAPACITY, fontsize=7)
    panel.set_ylim(0, max(resource.capacity, 1) * 1.1)
    panel.set_yticks([0, resource.capacity])
    panel.set_ylabel(resource.name)


def draw_machines(
    panel: Axes, machines: list[Resource], colours: dict[Resource, str], timeline: Timeline
) -> None:
    for row, machine in enumerate(machines):
        tasks = list(machine.demands)
        draw_bars(panel, tasks, [row] * len(tasks), [colours[machine]])
        for task in filter(timeline.label_fits, tasks):
            label_bar(panel, task, row)
    panel.set_ylim(len(machines) - 0.3, -0.7)
    panel.set_yticks(range(len(machines)), [machine.name for machine in machines])
