"""The strategies of free search that read the picture."""

from __future__ import annotations

from fzn_solver.engine.builder import Builder
from fzn_solver.scheduling import kinds
from fzn_solver.scheduling.picture import Picture
from fzn_solver.search.portfolio import Strategy
from fzn_solver.search.tree import Tree

# Shares, relative to activity-based search.
TABU = 20.0
ANNEALING = 16.0
PARTIAL_ORDER_ALONE = 0.7  # where the heuristics cannot see the objective
LARGE = 200  # tasks


class Shares:
    def __init__(self, population: float, windows: float, partial_order: float) -> None:
        self.population = population
        self.windows = windows
        self.partial_order = partial_order


PROJECT = Shares(population=10.0, windows=0.1, partial_order=0.3)
LARGE_PROJECT = Shares(population=6.0, windows=5.0, partial_order=0.3)
# A budget calls for trades between modes that lie far apart in time.
MULTI_MODE = Shares(population=6.0, windows=0.3, partial_order=1.5)
# Few lists give a schedule that keeps all lags, so it pays to stay near one that does.
MAXIMAL_LAGS = Shares(population=0.5, windows=6.0, partial_order=3.0)
# Where all resources are machines, search on their orders is strong.
OPEN_SHOP = Shares(population=1.5, windows=0.02, partial_order=0.3)
SHOP = Shares(population=0.0, windows=0.1, partial_order=0.3)


def shares_for(picture: Picture) -> Shares:
    if kinds.is_shop(picture):
        return SHOP
    if kinds.has_maximal_lags(picture):
        return MAXIMAL_LAGS
    if kinds.has_choices(picture):
        return MULTI_MODE
    if picture.is_sequenced():
        return OPEN_SHOP
    return LARGE_PROJECT if picture.size > LARGE else PROJECT


def presolve(tree: Tree, builder: Builder, picture: Picture, patient: bool) -> list[Strategy]:
    from fzn_solver.scheduling.presolve.inference import Inference

    found: list[Strategy] = [Inference(tree, builder, picture, patient)]
    if builder.certificate is None and kinds.has_workloads(picture):
        from fzn_solver.scheduling.presolve.workloads import WorkloadBound

        found.append(WorkloadBound(tree, builder, picture, patient))
    return found


def provers(tree: Tree, picture: Picture, probing: float, restarts: int) -> list[Strategy]:
    """In place of activity and probing, where the heuristics need no help in finding schedules."""
    if shares_for(picture) not in (PROJECT, LARGE_PROJECT) or not kinds.has_makespan(picture):
        return []
    from fzn_solver.scheduling.proving import FromAbove, FromBelow

    return [FromAbove(tree, picture, restarts), FromBelow(tree, picture, probing)]


def heuristics(tree: Tree, picture: Picture, share: float) -> list[Strategy]:
    """The searches that make whole schedules. Each is loaded only if it is used."""
    if kinds.is_shop(picture):
        from fzn_solver.scheduling.shops.annealing import Annealing
        from fzn_solver.scheduling.shops.tabu import Tabu

        if not kinds.is_led(picture):
            return [Annealing(tree, picture, ANNEALING * share, None)]
        tabu = Tabu(tree, picture, TABU * share)
        enough = tabu if kinds.is_only_makespan(picture) else None
        return [tabu, Annealing(tree, picture, ANNEALING * share, enough)]
    if not kinds.is_project(picture):
        return []
    from fzn_solver.scheduling.projects.population import Population

    return [Population(tree, picture, shares_for(picture).population * share)]


def neighbourhoods(tree: Tree, picture: Picture, share: float) -> list[Strategy]:
    from fzn_solver.scheduling.partial_order import PartialOrder

    shares = shares_for(picture)
    own = share * (shares.partial_order if picture.timed else PARTIAL_ORDER_ALONE)
    found: list[Strategy] = [PartialOrder(tree, picture, own)]
    if kinds.has_windows(picture):
        from fzn_solver.scheduling.windows.pool import Pool

        found.append(Pool(tree, picture, share * shares.windows))
    return found
