"""What follows from several constraints together, once all are posted."""

from __future__ import annotations

from fzn_solver.builtins.links import channel_links, link_ends
from fzn_solver.builtins.spans import bound_spans
from fzn_solver.engine.builder import Builder


def post_implied(builder: Builder) -> None:
    channel_links(builder)
    if builder.resources and builder.shared("products"):
        from fzn_solver.globals.cumulative.workload import post_workloads

        post_workloads(builder)
    link_ends(builder)
    bound_spans(builder)
    builder.engine.remedies.append(lambda: _split_disequalities(builder))


def _split_disequalities(builder: Builder) -> None:
    """Few searches come to need the remedy, so its module loads only then."""
    from fzn_solver.builtins.sides import split_disequalities

    split_disequalities(builder)
