"""The pairs of footings whose settlements differ most: outright, and over their distance."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from reportgen.calc.evaluation import Array, Indices, Mask
from reportgen.calc.formula import Book
from reportgen.calc.kinds import RATIO, SETTLEMENT
from reportgen.calc.quantity import Quantity
from reportgen.geotech.loading.load_table import NOISE
from reportgen.geotech.symbols import DEFINITION
from reportgen.model.project import Project
from reportgen.site import distance
from reportgen.site.links import Links, link_footings
from reportgen.site.outlines import SAME_PLACE
from reportgen.site.times import project_time

if TYPE_CHECKING:
    from reportgen.site.site import Site

BOOK = Book(DEFINITION, (distance.BOOK,))
BOOK.given("S_1", SETTLEMENT, "Settlement of one footing of a pair")
BOOK.given("S_2", SETTLEMENT, "Settlement of the other")
DIFFERENTIAL = BOOK.formula("Delta_S = S_1 - S_2", SETTLEMENT, "Differential settlement")
DISTORTION = BOOK.formula("beta = Delta_S / l", RATIO, "Angular distortion")

PAIRS_KEPT = 8
_ROWS_AT_ONCE = 200
_END_GOVERNS_A_TIE = 1 - 1e-9
# In place of a time: at the end, with what the methods leave out. The chosen methods keep their
# answers, so such a pair counts only where it is over the limit.
CORRECTED = math.inf


@dataclass(frozen=True)
class Pair:
    """Two footings, of which the first settles more. Lengths are in m.

    `time` is in seconds, None at the end, or `CORRECTED`. The settlements are those at `points`,
    which are x + iy. `distance` is None without positions.
    """

    footings: tuple[int, int]
    case: int
    time: float | None
    settlements: tuple[float, float]
    distance: float | None
    points: tuple[complex, complex]

    @property
    def differential(self) -> float:
        return float(DIFFERENTIAL(S_1=self.settlements[0], S_2=self.settlements[1]))

    @property
    def distortion(self) -> float | None:
        if self.distance is None or self.distance < SAME_PLACE:
            return None
        return float(DISTORTION(Delta_S=self.differential, l=self.distance))

    def time_as_typed(self, project: Project) -> Quantity | None:
        if self.time is None or self.time == CORRECTED:
            return None
        return project_time(project, self.time)


class Comparisons:
    """Compares the footings whose settlement is computed, in the combinations `cases`.

    `by_differential` and `by_distortion` have each combination's worst pairs first, each at its
    worst time. `coincident` lists pairs that have no distance between them. Pads are compared at
    their centres, and walls and rafts at the places that their links name.
    """

    def __init__(self, site: "Site", cases: list[int]) -> None:
        self.site, project = site, site.project
        self.compared = np.flatnonzero(site.is_bounded & site.settlement.is_computed)
        self.by_differential: dict[int, list[Pair]] = {}
        self.by_distortion: dict[int, list[Pair]] = {}
        self.coincident: list[tuple[int, int]] = []
        self._pads, self._links = self.compared, None
        self._grids = dict(site.settlement.course.checked_at)
        owners = np.arange(len(site.names))
        if project.has_positions and cases:
            self._pads = self.compared[site.outlines.is_pad[self.compared]]
            reach = max(map(self._reach, cases))
            self._links, verticals = link_footings(site, self.compared, reach + SAME_PLACE)
            if verticals:
                further, owners = verticals.course.checked_at, np.append(owners, verticals.footings)
                self._grids = {
                    time: np.vstack([grid, further[time]]) for time, grid in self._grids.items()
                }
        if (corrections := site.settlement.corrections).any():
            self._grids[CORRECTED] = self._grids[None] + corrections[owners]
        for reach in dict.fromkeys(map(self._reach, cases)):
            self._rank([case for case in cases if self._reach(case) == reach], reach)

    def unknown_in(self, cases: list[int]) -> Indices:
        """Return the footings that are compared, and lack a finite settlement in one of `cases`."""
        is_unknown = ~np.isfinite(self._grids[None][:, cases].sum(axis=1))
        unknown: Indices = self.compared[is_unknown[self.compared]]
        if self._links is None:
            return unknown
        return np.union1d(unknown, self._links.footings[is_unknown[self._links.rows]])

    def worst_of_each(
        self, limits: Mapping[int, float], is_by_distance: bool, either_way: bool
    ) -> tuple[Array, Indices]:
        """Return each footing's greatest utilisation by settling more than another, and that other.

        `limits` are by combination. Where it settles more than none, the two are 0 and -1.
        With `either_way`, settling less counts too.
        """
        count = len(self.site.names)
        worst, partners = np.zeros(count), np.full(count, -1)
        for links in self._every_link() if limits else ():
            used = np.zeros(links.rows.shape)
            divisors = np.ones(len(links.distances))
            if is_by_distance:
                divisors = np.where(links.distances >= SAME_PLACE, links.distances, np.inf)
            for case, limit in limits.items():
                scale = np.where(_is_within(links, self._reach(case)), 1 / divisors / limit, 0.0)
                for time, grid in self._grids.items():
                    ones, others = grid[:, case][links.rows]
                    more = DIFFERENTIAL(S_1=ones, S_2=others) * scale
                    if time == CORRECTED:
                        more[np.abs(more) <= 1] = 0.0
                    used = np.fmax(used, np.abs(more) if either_way else [more, -more])
            np.maximum.at(worst, links.footings, used)
            governs = (used > 0) & (used == worst[links.footings])
            partners[links.footings[governs]] = links.footings[::-1][governs]
        return worst, partners

    def _limit(self, case: int, key: str) -> float:
        """Return a combination's limit of that key in SI units, or infinity if it has none."""
        limit: Quantity | None = getattr(self.site.project.cases[case].limits, key)
        return limit.si if limit else math.inf

    def _reach(self, case: int) -> float:
        """Return the distance in m within which footings are compared."""
        within = self.site.project.cases[case].limits.adjacent_within
        return within.si if within and self.site.project.has_positions else math.inf

    def _of_pads(self, ones: Indices, others: Indices) -> Links:
        footings, apart = np.array([ones, others]), np.full(len(ones), np.nan)
        if self.site.project.has_positions:
            apart = distance.between_centres(self.site.plan, ones, others)
        return Links(footings, self.site.outlines.centre[footings], apart, apart, footings)

    def _every_link(self) -> Iterator[Links]:
        pads = self._pads
        for start in range(0, len(pads), _ROWS_AT_ONCE):
            rows, columns = np.nonzero(pads[start : start + _ROWS_AT_ONCE, None] < pads)
            yield self._of_pads(pads[start + rows], pads[columns])
        if self._links:
            yield self._links

    def _rank(self, cases: list[int], reach: float) -> None:
        """Find the worst pairs within `reach`, without trying every pair of a large site."""
        totals = [{time: grid[:, case] for time, grid in self._grids.items()} for case in cases]
        differences, distortions = (
            [
                _Ranking(case, its_totals, self._limit(case, key))
                for case, its_totals in zip(cases, totals, strict=True)
            ]
            for key in ("differential", "angular_distortion")
        )

        def offer(links: Links, with_differences: bool) -> None:
            links = links.among(_is_within(links, reach))
            for ranking in differences if with_differences else ():
                ranking.offer(links, np.ones(len(links.distances)))
            is_apart = links.distances >= SAME_PLACE
            apart = links.among(is_apart)
            for ranking in distortions:
                ranking.offer(apart, apart.distances)
            for one, other in links.footings[:, ~is_apart].T[:PAIRS_KEPT].tolist():
                if not ((apart.footings[0] == one) & (apart.footings[1] == other)).any():
                    self.coincident.append((one, other))

        if self._links:
            offer(self._links, with_differences=True)
        if len(self._pads) > 1 and reach == math.inf:
            for ranking in differences:
                extremes = self._extremes(ranking)
                ranking.offer(extremes, np.ones(len(extremes.distances)))
        if len(self._pads) > 1 and self.site.project.has_positions:
            for links in self._near_pads(distortions, reach):
                offer(links, with_differences=reach < math.inf)
        self.by_differential |= {ranking.case: ranking.pairs for ranking in differences}
        self.by_distortion |= {ranking.case: ranking.pairs for ranking in distortions}

    def _extremes(self, ranking: "_Ranking") -> Links:
        """Link the pads that settle most and least, since the greatest differences lie there."""
        extremes = set()
        for totals in ranking.totals.values():
            known = self._pads[np.isfinite(totals[self._pads])]
            ordered = known[np.argsort(totals[known], kind="stable")].tolist()
            extremes.update(ordered[:PAIRS_KEPT] + ordered[-PAIRS_KEPT:])
        chosen = np.array(sorted(extremes), dtype=np.intp)
        rows, columns = np.triu_indices(len(chosen), 1)
        return self._of_pads(chosen[rows], chosen[columns])

    def _near_pads(self, rankings: list["_Ranking"], within: float) -> Iterator[Links]:
        """Link pads in blocks, leaving out those too far apart to beat the worst found so far."""
        plan = self.site.plan
        is_pad = np.isin(np.arange(len(plan.x)), self._pads)
        spreads = [ranking.spread(self._pads) for ranking in rankings]
        for block in plan.blocks():
            reach = within if within < math.inf else max(map(_furthest_rival, rankings, spreads))
            others, _ = plan.around(block, reach)
            ones, others = block.footings[is_pad[block.footings]], others[is_pad[others]]
            rows, columns = np.nonzero(ones[:, None] < others)
            yield self._of_pads(ones[rows], others[columns])


@dataclass
class _Ranking:
    """The worst pairs of one combination so far. `totals` has each vertical's, by time."""

    case: int
    totals: dict[float | None, Array]
    limit: float
    kept: list[tuple[float, Pair]] = field(default_factory=list)

    @property
    def pairs(self) -> list[Pair]:
        return [pair for _, pair in self.kept]

    @property
    def size_to_beat(self) -> float:
        return self.kept[-1][0] if len(self.kept) == PAIRS_KEPT else -1.0

    def spread(self, footings: Indices) -> float:
        """Return the most, in m, by which two of these footings differ at any time."""
        totals = np.array([totals[footings] for totals in self.totals.values()])
        spreads = np.fmax.reduce(totals, axis=1) - np.fmin.reduce(totals, axis=1)
        return float(np.nan_to_num(spreads).max())

    def offer(self, links: Links, divisors: Array) -> None:
        """Rank links by their difference over `divisors`. A NaN is a total that is not known."""
        for time, totals in self.totals.items():
            settlements = totals[links.rows]
            sizes = np.abs(DIFFERENTIAL(S_1=settlements[0], S_2=settlements[1])) / divisors
            # A difference of two known totals that has no value ranks first, and stops the run.
            sizes[np.isnan(sizes) & np.isfinite(settlements).all(axis=0)] = np.inf
            if time == CORRECTED:
                sizes[sizes <= self.limit] = -np.inf
            if time is not None:
                sizes *= _END_GOVERNS_A_TIE
            better = np.flatnonzero(sizes > self.size_to_beat)
            found: dict[frozenset[int], tuple[float, Pair]] = {}
            for index in better[np.argsort(-sizes[better], kind="stable")].tolist():
                pair = self._pair(links, index, time)
                found.setdefault(frozenset(pair.footings), (float(sizes[index]), pair))
                if len(found) == PAIRS_KEPT:
                    break
            distinct: dict[frozenset[int], tuple[float, Pair]] = {}
            for size, pair in sorted([*self.kept, *found.values()], key=lambda each: -each[0]):
                distinct.setdefault(frozenset(pair.footings), (size, pair))
            self.kept = list(distinct.values())[:PAIRS_KEPT]

    def _pair(self, links: Links, index: int, time: float | None) -> Pair:
        settlements = self.totals[time][links.rows[:, index]]
        if math.isclose(*settlements, rel_tol=NOISE):
            settlements[1] = settlements[0]
        order = [1, 0] if settlements[0] < settlements[1] else [0, 1]
        footings, points = (
            tuple(each[order, index].tolist()) for each in (links.footings, links.points)
        )
        apart = None if np.isnan(links.distances[index]) else float(links.distances[index])
        return Pair(footings, self.case, time, tuple(settlements[order].tolist()), apart, points)


def _is_within(links: Links, reach: float) -> Mask:
    return np.asarray(~(np.round(links.gaps - reach, 9) > 0))


def _furthest_rival(ranking: _Ranking, spread: float) -> float:
    """Return the distance in m beyond which no pair can enter a ranking by distortion."""
    if spread == 0:
        return 0.0
    if ranking.size_to_beat <= 0:
        return math.inf
    return spread / ranking.size_to_beat
