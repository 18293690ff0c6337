"""Lay out a schedule's chart: its tasks, and below them what each resource does."""

import heapq
import warnings
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from fzn_solver.tools.charts import panels
from fzn_solver.tools.charts.colours import BREAK, EDGE, SETUP, Colouring
from fzn_solver.tools.charts.fonts import choose_fonts
from fzn_solver.tools.charts.lanes import Strip, Timeline, close_ups, pack
from fzn_solver.tools.charts.schedule import Resource, Schedule, Task
from fzn_solver.tools.charts.sheet import GAP, Sheet

MOST_ROWS = 40  # up to this many tasks, each has a row of its own
MOST_LABELS = 300  # up to this many, each has a label; beyond, that takes close-ups
MOST_LOADS = 12
MOST_MACHINES = 40
MOST_KEYS = 60  # of jobs in the legend
# In inches.
ROWS_WIDTH, LABELS_WIDTH, OVERVIEW_WIDTH = 7, 11, 15
CLOSE_UP_GAP, BORDER = 0.6, 0.1
DOTS_PER_INCH = 120
TITLE_POINTS = 9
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
        frame = figure.get_tightbbox().padded(BORDER)  # "tight" would draw everything twice
        figure.savefig(
            path, format=file_format, dpi=DOTS_PER_INCH, metadata=metadata, bbox_inches=frame
        )
    return "" if file_format == "svg" else missing


def make_figure(schedule: Schedule) -> Figure:
    tasks = sorted(schedule.tasks, key=lambda task: (task.start, task.end))
    loads = busiest([r for r in schedule.resources if not r.is_machine], MOST_LOADS)
    machines = busiest([r for r in schedule.resources if r.is_machine], MOST_MACHINES)
    colouring = Colouring(schedule.jobs, [*loads, *machines])
    first, last = tasks[0].start, max(task.end for task in tasks)
    timeline = Timeline(first, max(last, first + 1), width_for(len(tasks)))

    sheet = Sheet(timeline.inches)
    add_tasks(sheet, timeline, tasks, colouring)
    for resource in loads:
        panels.draw_load(sheet, timeline, resource, colouring.resources[resource])
    if machines:
        panels.draw_machines(sheet, timeline, machines, colouring)
    top, bottom = sheet.figure.axes[0], sheet.figure.axes[-1]
    top.set_title(title(schedule, first, last, colouring), loc="left", fontsize=TITLE_POINTS)
    bottom.tick_params(labelbottom=True)
    bottom.set_xlabel("time")
    if keys := legend_keys(colouring, timeline):
        sheet.add_legend(keys)
    if len(tasks) > MOST_LABELS:
        add_close_ups(sheet, close_ups(tasks, timeline), colouring)
    return sheet.finish()


def width_for(tasks: int) -> float:
    if tasks <= MOST_ROWS:
        return ROWS_WIDTH
    return LABELS_WIDTH if tasks <= MOST_LABELS else OVERVIEW_WIDTH


def add_tasks(sheet: Sheet, timeline: Timeline, tasks: list[Task], colouring: Colouring) -> None:
    """The more tasks, the less room for each. They come in order of start."""
    if len(tasks) <= MOST_ROWS:
        rank = {task: number for number, job in enumerate(colouring.jobs) for task in job.tasks}
        rows = sorted(tasks, key=lambda task: rank.get(task, len(colouring.jobs)))
        panels.draw_rows(sheet, Strip(timeline, {t: row for row, t in enumerate(rows)}), colouring)
    elif len(tasks) <= MOST_LABELS:
        panels.draw_labelled(sheet, Strip(timeline, pack(tasks, timeline.labelled_end)), colouring)
    else:
        panels.draw_overview(sheet, Strip(timeline, pack(tasks, lambda task: task.end)), colouring)


def add_close_ups(sheet: Sheet, strips: list[Strip], colouring: Colouring) -> None:
    for strip in strips:
        sheet.skip(CLOSE_UP_GAP - GAP)
        panel = panels.draw_labelled(sheet, strip, colouring)
        panel.tick_params(labelbottom=True)
        text = f"Close-up, from {strip.timeline.first:,} to {strip.timeline.last:,}"
        panel.set_title(text, loc="left", fontsize=TITLE_POINTS, pad=3)


def title(schedule: Schedule, first: int, last: int, colouring: Colouring) -> str:
    count, shown = len(schedule.tasks), len(colouring.resources)
    text = f"{count:,} task{'s' * (count != 1)}, from {first:,} to {last:,}"
    if shown < len(schedule.resources):
        text += f"; the busiest {shown} of {len(schedule.resources):,} resources"
    if schedule.jobs:
        text += ". A task has the colour of its job."
    elif shown > 1:
        text += ". A task has the colour of the resource that it uses most."
    return text


def legend_keys(colouring: Colouring, timeline: Timeline) -> list[Patch]:
    jobs = colouring.jobs if len(colouring.jobs) <= MOST_KEYS else {}
    keys = [Patch(fc=colour, ec=EDGE, lw=0.5, label=job.name) for job, colour in jobs.items()]
    if any(resource.setups for resource in colouring.resources):
        keys.append(Patch(label="setup", **SETUP))
    if any(timeline.shows(period) for r in colouring.resources for period in r.breaks):
        keys.append(Patch(label="break", **BREAK))
    return keys


def busiest(resources: list[Resource], count: int) -> list[Resource]:
    chosen = set(heapq.nlargest(count, resources, key=Resource.busy_time))
    return [resource for resource in resources if resource in chosen]
