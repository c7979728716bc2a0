"""The places in plan from which footings are measured. A point is x + iy, in m."""

import numpy as np
from numpy.typing import NDArray

from reportgen.calc.evaluation import Array, Indices
from reportgen.geotech.loading.plan import ENDLESS, Plan
from reportgen.model.footings import RAFT_WIDTH
from reportgen.model.project import Project

Points = NDArray[np.complex128]

# In metres. Places that lie closer than this are one place.
SAME_PLACE = 1e-6
# Walls whose directions differ by a sine below this are parallel.
PARALLEL = 0.05


class Outlines:
    """A pad is measured from its centre, a wall from its centre line, and a raft from its edge.

    Each is a rectangle with half sides `half_x` and `half_y`, either of which may be 0, and a `rim`
    around it, which is the radius of a round raft. `turn` is the direction of its x axis.
    """

    def __init__(self, project: Project, plan: Plan) -> None:
        self.plan = plan
        sides = [
            [side.si if side else 2 * ENDLESS for side in placed.footing.sides]
            for placed in project.footings
        ]
        self.side_x, self.side_y = np.array(sides).T
        self.centre: Points = plan.x + 1j * plan.y
        self.turn: Points = plan.cos + 1j * plan.sin
        is_large = np.round(np.minimum(self.side_x, self.side_y), 9) >= RAFT_WIDTH
        self.is_raft = is_large & ~plan.is_wide
        self.is_pad = ~(self.is_raft | plan.is_wall | plan.is_wide)
        self.rim = np.where(self.is_raft & plan.is_circle, self.side_x / 2, 0.0)
        self.half_x = np.where(self.is_raft & ~plan.is_circle, self.side_x / 2, 0.0)
        self.half_y = np.where(self.is_pad | plan.is_circle, 0.0, self.side_y / 2)

    def local(self, footings: Indices | int, points: Points) -> Points:
        """Return the points in each footing's axes."""
        return np.asarray((points - self.centre[footings]) / self.turn[footings])

    def placed(self, footings: Indices | int, local: Points) -> Points:
        """Return the points of the site that lie at `local` in each footing's axes."""
        return np.asarray(self.centre[footings] + local * self.turn[footings])

    def along(self, wall: int, points: Points) -> Array:
        """Return how far the points lie along a wall from its middle, in m."""
        return self.local(wall, points).imag

    def on_line(self, wall: int, along: Array) -> Points:
        """Return the points of a wall's centre line that lie so many m from its middle."""
        return self.placed(wall, np.asarray(1j * along))

    def nearest(self, footings: Indices | int, points: Points) -> Points:
        """Return the place on each footing that is nearest to a point."""
        local, half_x, half_y = self.local(footings, points), self.half_x, self.half_y
        inside = np.clip(local.real, -half_x[footings], half_x[footings])
        inside = inside + 1j * np.clip(local.imag, -half_y[footings], half_y[footings])
        beyond = local - inside
        share = np.minimum(self.rim[footings] / np.maximum(np.abs(beyond), SAME_PLACE), 1.0)
        return self.placed(footings, inside + share * beyond)

    def nearest_places(self, footing: int, others: Indices) -> tuple[Points, Points]:
        """Return the places, on one footing and on each of the others, that lie closest together.

        Where sides face each other, these are opposite the middle of the smaller footing.
        """
        ones = np.full(len(others), footing)
        size = self.half_x + self.half_y + self.rim
        smaller, larger = np.where(size[ones] <= size[others], (ones, others), (others, ones))
        starts = [self.centre[smaller], self.centre[larger], self._crossing(ones, others)]
        starts += [
            self.placed(each, across * self.half_x[each] + 1j * along * self.half_y[each])
            for each in (ones, others)
            for across in (-1, 1)
            for along in (-1, 1)
        ]
        there = self.nearest(others, self.nearest(footing, np.array(starts)))
        here = self.nearest(footing, there)
        apart = np.abs(here - there)
        best = np.argmax(apart <= apart.min(axis=0) + SAME_PLACE, axis=0), np.arange(len(others))
        return here[best], there[best]

    def _crossing(self, ones: Indices, others: Indices) -> Points:
        """Return where the y axes of two footings cross, or a centre if they never do."""
        sine = (self.turn[ones] / self.turn[others]).imag
        across = self.local(others, self.centre[ones]).real
        along = np.divide(across, sine, out=np.zeros(len(ones)), where=np.abs(sine) > 1e-9)
        return self.placed(ones, np.asarray(1j * along))
