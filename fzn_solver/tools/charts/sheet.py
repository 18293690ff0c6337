"""The page of a chart: panels one below the other, and a legend. Lengths are in inches."""

import math

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from fzn_solver.tools.charts.colours import GRID
from fzn_solver.tools.charts.lanes import Timeline, width

LEFT_MARGIN, RIGHT_MARGIN, TOP_MARGIN, BOTTOM_MARGIN = 0.95, 0.3, 0.4, 0.55
GAP = 0.2  # between two panels
KEY_WIDTH, KEY_LETTER_WIDTH, KEY_HEIGHT = 0.45, 0.065, 0.18  # of an entry in the legend


class Sheet:
    """Stacks panels by hand, so that a label's length in time is known beforehand."""

    def __init__(self, inches: float) -> None:
        self.figure = Figure()
        self.inches = inches  # the width of each panel
        self.depth = TOP_MARGIN  # how far down the page is filled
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
        panel.grid(axis="x", color=GRID)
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
        self.skip(KEY_HEIGHT * math.ceil(len(keys) / columns) + GAP)

    def finish(self) -> Figure:
        """Only now is the page's height known, and with it each panel's share."""
        across = LEFT_MARGIN + self.inches + RIGHT_MARGIN
        down = self.depth - GAP + BOTTOM_MARGIN
        self.figure.set_size_inches(across, down)
        for panel, (depth, height) in zip(self.figure.axes, self.places, strict=True):
            panel.set_position(
                (LEFT_MARGIN / across, 1 - depth / down, self.inches / across, height / down)
            )
        return self.figure
