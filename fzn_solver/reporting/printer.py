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

UNKNOWN = b"=====UNKNOWN=====\n"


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
            self.text.push_back(48 + size // unit % 10)
            unit //= 10

    def format(self) -> bytes:
        self.text.clear()
        for k in range(len(self.frames)):
            opening, closing = self.frames[k]
            self.append(opening)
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

    def last_words(self) -> bytes:
        return self.withheld + (b"" if self.statistics is None else self.statistics())

    def on_bound(self, source: str) -> None:
        self.log(f"bound by {source}")

    def log(self, source: str) -> None:
        if not self.verbose:
            return
        line = f"{monotonic() - self.started:9.3f} s"
        if self.objective == NONE:
            line += f"  solution {self.solutions}"
        else:
            solved: bool = self.best < ENDLESS
            bounded: bool = self.bound > -LIMIT
            reached = self.terms.stated_objective(self.sign * self.best)
            limit = self.terms.stated_objective(self.sign * self.bound)
            best = str(reached) if solved else "-"
            bound = str(limit) if bounded else "-"
            gap = 100.0 * abs(reached - limit) / max(abs(reached), 1)
            shown_gap = f"{gap:.2f}%" if solved and bounded else "-"
            line += f"  objective {best:>9}  bound {bound:>9}  gap {shown_gap:>7}"
        remark(f"% {line}  {source}")

    def finish(self, proved: bool) -> None:
        """Print the rest. `proved` says that no further solution exists."""
        if proved and not (self.objective == NONE and 0 < self.wanted <= self.solutions):
            if self.solutions == 0:
                self.withheld = b"=====UNSATISFIABLE=====\n"
            else:
                self.withheld += b"==========\n"
                if self.objective != NONE:
                    self.raise_bound(self.best, "exhaustion")
        conclude(self.last_words())
