"""Prints solutions and the final status as FlatZinc's output protocol asks."""

from __future__ import annotations

from time import monotonic

import cython

from fzn_solver.reporting.terminal import conclude, remark

if not cython.compiled:
    from collections.abc import Callable

    from fzn_solver.engine.records import ENDLESS, LIMIT, NONE
    from fzn_solver.loading.terms import Terms
    from fzn_solver.native import Text, i64, magnitude, u64, vector
    from fzn_solver.parser.model import Output
    from fzn_solver.parser.records import ARRAY, BOOL, BOOL_VAR, INT_VAR, Node
    from fzn_solver.reporting.checked import Checked
    from fzn_solver.reporting.terminal import say

TYPE_CHECKING = False
if TYPE_CHECKING:
    from fractions import Fraction

    from fzn_solver.reporting.gap import Gap
    from fzn_solver.scaling.scaled_model import ScaledModel

UNKNOWN = b"=====UNKNOWN=====\n"
UNSATISFIABLE = b"=====UNSATISFIABLE=====\n"


class Printer(Checked):
    """Unless `eager`, a solution is withheld until the end, in case a better one comes."""

    def __init__(
        self, terms: Terms, wanted: i64, eager: bool, verbose: bool, started: float
    ) -> None:
        Checked.__init__(self, terms, wanted)
        self.eager: bool = eager or self.objective == NONE
        self.verbose: bool = verbose
        self.started: float = started
        self.statistics: Callable[[], bytes] | None = None
        self.scaling: ScaledModel | None = None  # if the user's model has floats
        self.gap: Gap | None = None
        self.gap_closed: bool = False  # whether it stopped at a gap of nothing, which is a proof
        self.withheld: bytes = UNKNOWN
        self.text: vector[cython.char]
        self.frames: list[tuple[bytes, bytes]] = []  # the text around each output's values
        for output in self.model.outputs:
            opening, closing = f"{output.name} = ", ";\n"
            if output.dimensions is not None:
                sets = "".join([f"{low}..{high}, " for low, high in output.dimensions])
                opening += f"array{len(output.dimensions)}d({sets}["
                closing = "]);\n"
            self.frames.append((opening.encode(), closing.encode()))

    def append(self, piece: Text) -> None:
        k: i64 = 0
        while piece[k]:
            self.text.push_back(piece[k])
            k += 1

    def append_value(self, node: Node) -> None:
        if node.kind == ARRAY:
            for k in range(node.size):
                self.append(b", " if k else b"")
                self.append_value(self.model.nodes[node.value + k])
            return
        value = node.value
        if node.kind == INT_VAR or node.kind == BOOL_VAR:
            value = self.model_values[value]
        if node.kind == BOOL or node.kind == BOOL_VAR:
            self.append(b"true" if value else b"false")
            return
        if value < 0:
            self.append(b"-")
        size: u64 = magnitude(value)
        unit: u64 = 1
        while unit * 10 <= size:
            unit *= 10
        while unit > 0:
            self.text.push_back(ord("0") + size // unit % 10)
            unit //= 10

    def format(self) -> bytes:
        floats = {} if self.scaling is None else self.scaling.checked_floats(self.solution())
        self.text.clear()
        for k in range(len(self.frames)):
            opening, closing = self.frames[k]
            self.append(opening)
            if k in floats:
                self.append(floats[k])
            else:
                self.append_value(cython.cast(Output, self.model.outputs[k]).value)
            self.append(closing)
        self.append(b"----------\n")
        text: bytes = self.text.data()[: self.text.size()]
        return text

    def publish(self, source: str) -> None:
        text = self.format()
        self.withheld = b"" if self.eager else text
        say(text if self.eager else b"", self.last_words())
        self.log(source)
        self.stop_at_gap()

    def last_words(self) -> bytes:
        return self.withheld + (b"" if self.statistics is None else self.statistics())

    def on_bound(self, source: str) -> None:
        self.log(f"bound by {source}")
        self.stop_at_gap()

    def stated(self, value: int) -> int | Fraction:
        """A value of the engine's objective, exactly as the user's model has it."""
        whole = self.terms.stated_objective(self.sign * value)
        return whole if self.scaling is None else self.scaling.stated_objective(whole)

    def shown(self, value: int) -> str:
        stated = self.stated(value)
        return str(stated) if isinstance(stated, int) else repr(float(stated))

    def stop_at_gap(self) -> None:
        if self.gap is None or self.best == ENDLESS or self.bound <= -LIMIT:
            return
        if self.gap.is_reached(self.stated(self.best), self.stated(self.bound)):
            self.wanted = self.solutions  # every search ends once it has as many as are wanted
            self.gap_closed = self.bound >= self.best

    def log(self, source: str) -> None:
        if not self.verbose:
            return
        line = f"{monotonic() - self.started:9.3f} s"
        if self.objective == NONE:
            line += f"  solution {self.solutions}"
        else:
            solved: bool = self.best < ENDLESS
            bounded: bool = self.bound > -LIMIT
            best = self.shown(self.best) if solved else "-"
            bound = self.shown(self.bound) if bounded else "-"
            gap = "-"
            if solved and bounded:
                gap = percent_gap(self.stated(self.best), self.stated(self.bound))
            line += f"  objective {best:>9}  bound {bound:>9}  gap {gap:>7}"
        remark(f"% {line}  {source}")

    def finish(self, proved: bool) -> None:
        """Print the rest. `proved` says that no further solution exists."""
        proved = proved or self.gap_closed
        stopped_at_count: bool = self.objective == NONE and 0 < self.wanted <= self.solutions
        if proved and not stopped_at_count:
            if self.solutions == 0:
                self.withheld = UNSATISFIABLE
            else:
                self.withheld += b"==========\n"
                if self.objective != NONE:
                    self.raise_bound(self.best, "exhaustion")
        conclude(self.last_words())


def percent_gap(best: int | Fraction, bound: int | Fraction) -> str:
    """The gap that `--relGap` limits. An objective of zero has none, until it is proved."""
    if float(best) == 0:
        return "0.00%" if bound == 0 else "-"
    return f"{abs(100 * float(best - bound) / float(best)):.2f}%"
