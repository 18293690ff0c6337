"""The two searches that raise the bound on a project's makespan.

While the gap is wide, no proof is near, and search just below the best schedule is wasted. Its time
then goes to refuting makespans just above the bound.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.native import f64
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.search.diving import Active, Probing
    from fzn_solver.search.tree import Tree

NARROW_GAP = 0.02  # of the makespan plus the longest path
WIDE_GAP = 0.04
# Shares at a wide gap.
ACTIVE = 0.3
PROBING = 2.0
CONFLICTS = 60  # of a probe


def width(tree: Tree, picture: Picture) -> f64:
    """From 0 at a narrow gap to 1 at a wide one."""
    if tree.incumbent.values.empty():
        return 0.0
    best = tree.incumbent.value_of(picture.finish)
    gap: f64 = best - tree.engine.lb[picture.finish] - 1
    gap /= max(best - picture.floors[picture.leader] + picture.span, 1)
    return max(0.0, min(1.0, (gap - NARROW_GAP) / (WIDE_GAP - NARROW_GAP)))


class FromAbove(Active):
    def __init__(self, tree: Tree, picture: Picture, restart_scale: int) -> None:
        Active.__init__(self, tree, 1.0, restart_scale, picture.is_sequenced())
        self.picture: Picture = picture

    def weight(self) -> f64:
        return self.share + (ACTIVE - self.share) * width(self.tree, self.picture)


class FromBelow(Probing):
    def __init__(self, tree: Tree, picture: Picture, share: float) -> None:
        Probing.__init__(self, tree, share)
        self.brancher.narrowing = True
        self.conflicts = CONFLICTS
        self.picture: Picture = picture

    def weight(self) -> f64:
        return Probing.weight(self) + PROBING * width(self.tree, self.picture)
