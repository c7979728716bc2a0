"""The place along each wall at which it settles most, which gives the wall's total."""

from typing import TYPE_CHECKING

import numpy as np

from reportgen.calc.evaluation import Array, Indices
from reportgen.geotech.loading.problems import Problems
from reportgen.site.verticals import Verticals

if TYPE_CHECKING:
    from reportgen.site.site import Site

_PARTS_OF_A_WALL = 8
# A neighbour gets a vertical unless there is one within this share of its distance.
_CLOSE_ENOUGH = 0.25
# The middle stands for a wall unless another place moves more by this factor.
_NOTABLY_MORE = 1.005


class WallSettlement:
    """Searches the walls that have neighbours, and puts what it finds among the site's results.

    A strip that is no longer than it is wide settles as a pad does, at its centre.

    `rows` is a grid of the vertical that governs each loading, with -1 where the centre does.
    """

    def __init__(self, site: "Site") -> None:
        self.site = site
        settlement, cases = site.settlement, site.settled_cases
        self.rows = np.full(settlement.results.total.shape, -1)
        places = {
            wall: along
            for wall in site.joints
            if site.project.footings[wall].analysis.interaction and settlement.is_computed[wall]
            if site.outlines.side_y[wall] > site.outlines.side_x[wall]
            if len(along := self.places_beside_neighbours(wall))
        }
        if not (places and cases):
            return
        self._settle(places, Problems())
        self._settle({wall: self._closer(wall, places[wall]) for wall in places}, site.problems)
        at_centres = np.abs(settlement.course.greatest)
        for wall in places:
            rows, most = self._greatest(wall)
            is_elsewhere = site.plan.is_endless[wall] | ~(
                most <= _NOTABLY_MORE * at_centres[wall, cases]
            )
            self.rows[wall, cases] = np.where(is_elsewhere, rows, -1)
        settlement.take_from(self.rows, self.verticals.parts, self.verticals.at_times)

    def place_of(self, wall: int) -> complex | None:
        """Return where a wall settles most in its worst combination, unless at its centre."""
        totals = np.nan_to_num(self.site.settlement.results.total[wall])
        row = self.rows[wall, totals.argmax()]
        return complex(self.verticals.points[row]) if row >= 0 else None

    def places_beside_neighbours(self, wall: int) -> Array:
        """Return places opposite the neighbours and between those, in m from the wall's middle."""
        outlines, plan = self.site.outlines, self.site.plan
        everyone = np.arange(len(plan.x))
        is_alongside = plan.is_endless & (plan.sine_between(everyone, np.array(wall)) < 1e-9)
        others = np.flatnonzero(~plan.is_wide & ~is_alongside & (everyone != wall))
        if not len(others):
            return np.zeros(0)
        here, there = outlines.nearest_places(wall, others)
        centres = outlines.centre[others[~plan.is_endless[others]]]
        here = np.append(here, outlines.nearest(wall, centres))
        apart = np.round(np.abs(here - np.append(there, centres)), 6)
        along = outlines.along(wall, here)
        chosen: list[float] = []
        if not plan.is_endless[wall]:
            half = outlines.half_y[wall]
            chosen = np.linspace(-half, half, _PARTS_OF_A_WALL + 1).tolist()
        reach = apart.min() + 2 * self.site.footing_types[wall].ground.end
        for index in np.argsort(apart, kind="stable")[: np.count_nonzero(apart <= reach)].tolist():
            if all(abs(along[index] - at) > _CLOSE_ENOUGH * apart[index] + 1e-3 for at in chosen):
                chosen.append(along[index])
        places = np.sort(chosen)
        if plan.is_endless[wall]:
            places = np.sort(np.append(places, (places[1:] + places[:-1]) / 2))
        return places

    def _closer(self, wall: int, places: Array) -> Array:
        """Return the places that have governed so far, with others to each side of them."""
        first = np.flatnonzero(self.verticals.footings == wall)[0]
        best = np.unique(self._greatest(wall)[0]) - first
        between = np.unique(np.clip(best[:, None] + np.arange(-3, 4) / 4, 0, len(places) - 1))
        return np.asarray(np.interp(between, np.arange(len(places)), places))

    def _settle(self, places: dict[int, Array], problems: Problems) -> None:
        walls = np.repeat(list(places), [len(along) for along in places.values()])
        points = [self.site.outlines.on_line(wall, along) for wall, along in places.items()]
        self.verticals = Verticals(self.site, walls, np.concatenate(points), problems)
        self._movements = np.abs(self.verticals.course.greatest)[:, self.site.settled_cases]

    def _greatest(self, wall: int) -> tuple[Indices, Array]:
        """Return the vertical that moves most in each combination, and by how many m.

        One that has no value counts as the greatest, so that it stops the run.
        """
        rows = np.flatnonzero(self.verticals.footings == wall)
        # Rounded, so that of two like places every machine takes the same one.
        movements = np.round(self._movements[rows], 9)
        return rows[movements.argmax(axis=0)], movements.max(axis=0)
