"""The settlement on verticals that carry no load of their own: points, and footings' corners."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from reportgen.calc.entries import Chart, Entry
from reportgen.calc.evaluation import Array, Indices, Mask
from reportgen.calc.quantity import Quantity, constant
from reportgen.calc.sheet import Appendix, Values
from reportgen.geotech.loading.batch import FootingType, Loadings
from reportgen.geotech.loading.plan import Plan
from reportgen.geotech.loading.pressure import NetPressure
from reportgen.geotech.loading.problems import Problems
from reportgen.geotech.settlement.total import Settlement, settle
from reportgen.geotech.stress.neighbours import EXACT_UP_TO
from reportgen.geotech.stress.site_loads import SiteLoads
from reportgen.model.footings import Footing
from reportgen.model.frozen_map import EMPTY
from reportgen.model.project import PlacedFooting
from reportgen.site.grids import assert_same, empty_grid, store

if TYPE_CHECKING:
    from reportgen.site.site import Site

# A point has no size. This one only sets how finely the soil under it is first sampled.
_NOMINAL_WIDTH = constant("1 m")
_CORNERS = ((1, 1), (-1, 1), (-1, -1), (1, -1))
_LOADINGS_AT_ONCE = 2500
# The methods of immediate settlement under which a corner can be settled.
_WITH_A_CORNER = ("layered", "steinbrenner", "de_beer", "none")
_PARTS = ("immediate", "primary", "secondary", "total", "after")


def _probe(
    name: str, x: Quantity, y: Quantity, depth: Quantity, like: PlacedFooting
) -> PlacedFooting:
    footing = Footing(shape="square", width=_NOMINAL_WIDTH, depth=depth, x=x, y=y)
    return replace(like, name=name, footing=footing, loads=EMPTY, load_form="net_pressure")


def probe_at(placed: PlacedFooting, point: complex) -> PlacedFooting:
    """Return a probe at the level of a footing's base. The point is x + iy, in m."""
    x, y = (replace(_NOMINAL_WIDTH, si=each) for each in (point.real, point.imag))
    return _probe(placed.name, x, y, placed.footing.depth, placed)


def _written(
    loadings: Loadings, appendix: Appendix, run: Callable[[Loadings, list[Entry]], Settlement]
) -> tuple[Settlement, list[Entry]]:
    entries: list[Entry] = []
    in_time: list[Entry] = []
    with np.errstate(all="ignore"):
        settlement = run(loadings.written_to(entries, appendix), in_time)
    return settlement, entries + in_time


class PointSettlement:
    """`parts` holds grids in m, with a row for each point: immediate, primary, total and so on.

    `at_times` has one for each of `analysis.times`.
    """

    def __init__(self, site: "Site") -> None:
        project, count = site.project, len(site.names)
        self.site, self.names = site, list(project.points)
        analysis = replace(
            project.analysis,
            interaction=True,
            compare=(),
            settlement_after=project.footings[0].analysis.settlement_after,
        )
        probes = [
            _probe(
                name,
                point.x,
                point.y,
                point.depth,
                replace(project.footings[0], profile=point.profile or "", analysis=analysis),
            )
            for name, point in project.points.items()
        ]
        self.project = replace(project, footings=(*project.footings, *probes))
        self.plan = Plan(self.project.footings, owners=range(count, count + len(probes)))
        self.loads = site.settlement.loads.seen_from(self.project, self.plan)
        grids = {name: empty_grid(self.project) for name in _PARTS}
        at_times = [empty_grid(self.project) for _ in analysis.times]
        by_type: dict[FootingType, list[int]] = {}
        for index, placed in enumerate(probes, count):
            by_type.setdefault(FootingType.of(placed, site.ground(placed)), []).append(index)
        for alike in by_type.values():
            for verticals, cases in in_batches(np.array(alike), project.settlement_cases):
                loadings = self._loadings(verticals, cases, site.problems)
                with np.errstate(all="ignore"):
                    settlement = self._settle(loadings, None)
                for name, grid in grids.items():
                    store(grid, loadings, getattr(settlement, name))
                for grid, values in zip(at_times, settlement.at_times, strict=False):
                    store(grid, loadings, values)
        self.parts = {name: grid[count:] for name, grid in grids.items()}
        self.at_times = [grid[count:] for grid in at_times]

    def _loadings(self, verticals: Indices, cases: Indices, problems: Problems) -> Loadings:
        placed = self.project.footings[verticals[0]]
        footing_type = FootingType.of(placed, self.site.ground(placed))
        table = self.site.load_table
        loadings = Loadings.of(self.project, footing_type, verticals, cases, table, problems)
        return replace(loadings, vertical="point")

    def _settle(self, loadings: Loadings, in_time: list[Entry] | None) -> Settlement:
        zeros = loadings.zeros()
        return settle(loadings, NetPressure(Values(zeros), zeros, zeros + 1), self.loads, in_time)

    def working(self, point: int, case: int, appendix: Appendix) -> list[Entry]:
        loadings = self._loadings(
            np.array([len(self.site.names) + point]), np.array([case]), Problems()
        )
        settlement, entries = _written(loadings, appendix, self._settle)
        assert_same(self.names[point], settlement.total, self.parts["total"][point, case])
        return entries


def in_batches(verticals: Indices, cases: Sequence[int]) -> Iterator[tuple[Indices, Indices]]:
    at_once = max(1, _LOADINGS_AT_ONCE // max(len(cases), 1))
    for start in range(0, len(verticals) if cases else 0, at_once):
        some = verticals[start : start + at_once]
        yield some.repeat(len(cases)), np.tile(cases, len(some))


@dataclass(frozen=True)
class _Corners:
    """The `footings` whose corners are probed. Each has `count` verticals, from `first` on."""

    footings: Indices
    count: int
    first: int
    loads: SiteLoads


class CornerSettlement:
    """Grids in m for the corner of each flexible rectangle that differs most from its centre.

    `checked` is what the limits apply to: the `total`, or what settles after handover.
    """

    def __init__(self, site: "Site") -> None:
        self.site, project = site, site.project
        self.total, self.checked = empty_grid(project), empty_grid(project)
        self.which = np.zeros(self.total.shape, dtype=np.intp)
        corners, cases = self._corners, project.settlement_cases
        by_type: dict[FootingType, list[int]] = {}
        for order, footing in enumerate(corners.footings.tolist()):
            by_type.setdefault(site.footing_types[footing], []).append(order)
        for alike in by_type.values():
            for orders, in_cases in in_batches(
                np.array(alike), np.repeat(cases, corners.count).tolist()
            ):
                turns = np.arange(len(orders)) % corners.count
                loadings = self._loadings(orders, turns, in_cases)
                with np.errstate(all="ignore"):
                    self._keep_worst(loadings, self._settle(loadings, None))

    @cached_property
    def is_probed(self) -> Mask:
        """Say which footings have their corners settled, judged by their inputs.

        On a large site, a small footing's corner is worth the time only if it has a limit.
        """
        site, project = self.site, self.site.project
        has_corner = [
            each.outline == "rectangle"
            and not each.is_rigid
            and each.analysis.immediate in _WITH_A_CORNER
            for each in site.footing_types
        ]
        has_limit = any(case.limits.dishing for case in project.cases)
        is_wanted = site.outlines.is_raft | has_limit | (len(site.names) <= EXACT_UP_TO)
        return np.asarray(has_corner & is_wanted & site.settlement.is_computed)

    @cached_property
    def _corners(self) -> _Corners:
        site, plan = self.site, self.site.plan
        count, loads = len(site.names), site.settlement.loads
        footings = np.flatnonzero(self.is_probed)
        if not (loads.final.is_placed and len(footings)):
            return _Corners(footings, 1, 0, loads)
        probes = []
        for index in footings.tolist():
            placed = site.project.footings[index]
            for along_x, along_y in _CORNERS:
                offset = complex(along_x * plan.half_x[index], along_y * plan.half_y[index])
                at = complex(plan.x[index], plan.y[index]) + offset * complex(
                    plan.cos[index], plan.sin[index]
                )
                probes.append(probe_at(placed, at))
        project = replace(site.project, footings=(*site.project.footings, *probes))
        with_probes = Plan(project.footings, owners=footings.repeat(len(_CORNERS)).tolist())
        return _Corners(footings, len(_CORNERS), count, loads.seen_from(project, with_probes))

    def _loadings(self, orders: Indices, turns: Indices, cases: Indices) -> Loadings:
        site, corners = self.site, self._corners
        footings = corners.footings[orders]
        own = site.footing_types[footings[0]]
        footing_type = replace(own, analysis=replace(own.analysis, times=(), compare=()))
        loadings = Loadings.of(
            site.project, footing_type, footings, cases, site.load_table, Problems()
        )
        probes = corners.first + orders * corners.count + turns if corners.first else None
        return replace(loadings, vertical="corner", probes=probes)

    def _settle(self, loadings: Loadings, in_time: list[Entry] | None) -> Settlement:
        net = self.site.settlement.results.net_pressure[loadings.footings, loadings.cases]
        area = self.site.plan.area[loadings.footings]
        pressure = NetPressure(Values(net), loadings.zeros(), area)
        return settle(loadings, pressure, self._corners.loads, in_time)

    def _keep_worst(self, loadings: Loadings, settlement: Settlement) -> None:
        count = self._corners.count
        at = loadings.footings[::count], loadings.cases[::count]
        checked, total = (own.reshape(-1, count) for own in (settlement.checked, settlement.total))
        difference: Array = np.abs(self.site.settlement.at_centres[at][:, None] - checked)
        # Rounded, so that of two like corners every machine takes the same one.
        worst = np.argmax(np.round(difference, 9), axis=1)
        each = np.arange(len(worst))
        self.which[at], self.total[at], self.checked[at] = (
            worst,
            total[each, worst],
            checked[each, worst],
        )

    def working(self, footing: int, case: int, appendix: Appendix) -> list[Entry]:
        order = np.flatnonzero(self._corners.footings == footing)
        loadings = self._loadings(order, self.which[footing, [case]], np.array([case]))
        settlement, entries = _written(loadings, appendix, self._settle)
        assert_same("the corner", settlement.checked, self.checked[footing, case])
        return [entry for entry in entries if not isinstance(entry, Chart)]

    def name_of(self, footing: int, case: int) -> str:
        """Which corner it is, by the footing's own axes. Empty where all four are alike."""
        if self._corners.count == 1:
            return ""
        signs = ("+" if along > 0 else "−" for along in _CORNERS[self.which[footing, case]])
        return "at {}x and {}y".format(*signs)
