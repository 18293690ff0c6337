"""The report's cactus plot, as inline SVG."""

import itertools
import math
from html import escape

from fzn_solver.tools.bench import tables
from fzn_solver.tools.bench.scoring import Result

# Okabe and Ito's colours, which most colour-blind readers can tell apart.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"]
DASHES = ["none", "7 4", "2 3"]
LEFT, RIGHT, TOP, BOTTOM = 60, 740, 15, 335  # the plot's frame
GRID = "#e4e4e4"
SHORTEST = 0.001  # seconds at which the axis may begin
MOST_PARTS = 8  # of the vertical axis
ROUND = (1, 2, 5)  # times a power of ten


def cactus_plot(results: list[Result]) -> str:
    """For each solver, how many instances it proves within each time, on a logarithmic axis."""
    total = len(tables.by_instance(results))
    limit = results[0].limit
    times = [result.answer.seconds for result in results if result.proved]
    first = math.floor(math.log10(max(min([*times, limit / 10]), SHORTEST)))
    last = max([*times, limit, 10.0 ** (first + 1)])

    def x(seconds: float) -> float:
        share = (math.log10(max(seconds, 10.0**first)) - first) / (math.log10(last) - first)
        return round(LEFT + share * (RIGHT - LEFT), 1)

    def y(count: int) -> float:
        return round(BOTTOM - count / total * (BOTTOM - TOP), 1)

    shapes = []
    for power in range(first, math.floor(math.log10(last)) + 1):
        for seconds in (step * 10.0**power for step in ROUND if step * 10.0**power <= last):
            shapes.append(f'<path d="M{x(seconds)} {TOP}V{BOTTOM}" stroke="{GRID}"/>')
            shapes.append(label(x(seconds), BOTTOM + 18, f"{seconds:g}", "middle"))
    for count in range(0, total + 1, round_step(total)):
        shapes.append(f'<path d="M{LEFT} {y(count)}H{RIGHT}" stroke="{GRID}"/>')
        shapes.append(label(LEFT - 8, y(count) + 4, str(count), "end"))
    shapes.append(label((LEFT + RIGHT) / 2, BOTTOM + 40, "seconds per instance", "middle"))
    side_label = label(-(TOP + BOTTOM) / 2, 16, "instances proved", "middle")
    shapes.append(f'<g transform="rotate(-90)">{side_label}</g>')

    keys = []
    pens = itertools.cycle(itertools.product(DASHES, COLOURS))
    for (solver, own), (dash, colour) in zip(tables.by_solver(results).items(), pens, strict=False):
        pen = f'fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dash}"'
        proofs = sorted(result.answer.seconds for result in own if result.proved)
        steps = "".join(f"H{x(seconds)}V{y(count)}" for count, seconds in enumerate(proofs, 1))
        shapes.append(f'<path d="M{LEFT} {BOTTOM}{steps}H{RIGHT}" {pen}/>')
        sample = f'<svg width="28" height="10"><path d="M0 5H28" {pen}/></svg>'
        keys.append(f'<span class="key">{sample} {escape(solver)}</span>')
    return (
        '<svg class="plot" viewBox="0 0 760 385" role="img" aria-label="Cactus plot">\n'
        + "\n".join(shapes)
        + f"\n</svg>\n<p>{''.join(keys)}</p>"
    )


def label(x: float, y: float, text: str, anchor: str) -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{text}</text>'


def round_step(total: int) -> int:
    """Return the least round distance that cuts `total` into few enough parts."""
    steps = (step * int(10**power) for power in itertools.count() for step in ROUND)
    return next(step for step in steps if total <= MOST_PARTS * step)
