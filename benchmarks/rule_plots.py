"""Plots for the benchmarks of the cumulative rules. They need the `charts` extra."""

from pathlib import Path

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

Curves = dict[str, tuple[list[float], list[float]]]
STYLES = ["-", "--", ":", "-."]
# Over Matplotlib's defaults, not the user's: the same figures give the same file everywhere.
SETTINGS = {"svg.fonttype": "none", "svg.hashsalt": "pycumul"}


def draw(target: Path, panels: dict[str, Curves], x_label: str, y_label: str, steps: bool) -> None:
    """A panel for each entry, side by side. Time is logarithmic; so is y, unless for `steps`."""
    with matplotlib.style.context(["default", SETTINGS]):
        figure = make_figure(panels, x_label, y_label, steps)
        figure.savefig(target, metadata={"Date": None} if target.suffix == ".svg" else None)


def make_figure(panels: dict[str, Curves], x_label: str, y_label: str, steps: bool) -> Figure:
    figure = Figure(figsize=(3.2 + 3.6 * len(panels), 3.8), layout="constrained")
    row = figure.subplots(1, len(panels), squeeze=False, sharey=True)[0]
    for axes, (title, curves) in zip(row, panels.items(), strict=True):
        for k, (label, (xs, ys)) in enumerate(curves.items()):
            look = {"drawstyle": "steps-post"} if steps else {"marker": "."}
            axes.plot(xs, ys, STYLES[k % len(STYLES)], label=label, **look)
        axes.set(title=title, xlabel=x_label, xscale="log", yscale="linear" if steps else "log")
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axes.xaxis.set_major_formatter("{x:g}")
        axes.xaxis.set_minor_formatter(NullFormatter())
        axes.grid(alpha=0.3)
    row[0].set_ylabel(y_label)
    figure.legend(*row[0].get_legend_handles_labels(), loc="outside right center", frameon=False)
    return figure
