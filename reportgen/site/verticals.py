"""The settlement of walls and rafts at places other than their centres."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from reportgen.calc.entries import Entry
from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.formula import Book
from reportgen.calc.kinds import LENGTH, RATIO, STRESS
from reportgen.calc.sheet import Values
from reportgen.geotech.immediate.methods import METHODS
from reportgen.geotech.loading.batch import FootingType, Loadings
from reportgen.geotech.loading.load_table import LoadTable
from reportgen.geotech.loading.plan import Plan
from reportgen.geotech.loading.pressure import NetPressure
from reportgen.geotech.loading.problems import Problems
from reportgen.geotech.settlement.total import Settlement, settle
from reportgen.geotech.stress import unit_pressure
from reportgen.geotech.symbols import COMMON, DEFINITION
from reportgen.site.batches import WorkedLoading
from reportgen.site.grids import assert_same
from reportgen.site.outlines import Points
from reportgen.site.probes import in_batches, probe_at
from reportgen.site.settlement import Course

if TYPE_CHECKING:
    from reportgen.site.site import Site

BOOK = Book(DEFINITION, (COMMON,))
BOOK.given("q_f", STRESS, "Net pressure of the footing")
BOOK.given("k_v", RATIO, "Share of its settlement at the middle that the footing causes here")
FELT_HERE = BOOK.case("q = k_v * q_f", "as it is felt here")

PARTS = ("immediate", "from_neighbours", "primary", "secondary", "total", "after", "checked")
# The depths at which the stress in a layer is sampled crowd towards its top.
_EDGES = np.linspace(0, 1, 9) ** 2


class Verticals:
    """Settlements in m at `points` of `footings`: one row a vertical, one column a combination.

    The neighbours act at the place itself. The footing acts as it does under its centre, times the
    share of that which its flexible outline causes at the place.
    """

    def __init__(self, site: "Site", footings: Indices, points: Points, problems: Problems) -> None:
        self.site, self.footings, self.points = site, footings, points
        project, first = site.project, len(site.names)
        members = [project.footings[footing] for footing in footings.tolist()]
        probes = [probe_at(*each) for each in zip(members, points.tolist(), strict=True)]
        self._plan = Plan((*project.footings, *probes), owners=footings.tolist())
        self._project = replace(project, footings=(*project.footings, *members))
        self._table = LoadTable(self._project)
        self._shares = np.ones(len(footings))
        for footing in np.unique(footings).tolist():
            rows = np.flatnonzero(footings == footing)
            self._shares[rows] = self._shares_of(footing, first + rows)
        self._loads = site.settlement.loads.seen_from(self._project, self._plan)
        for state in set(self._loads.states):
            state.pressures[first:] = state.pressures[footings] * self._shares[:, None]

        shape = len(footings), len(project.cases)
        self.parts = {name: np.full(shape, np.nan) for name in PARTS}
        self.at_times = {time: np.full(shape, np.nan) for time in site.settlement.at_times}
        by_type: dict[FootingType, list[int]] = {}
        for row, footing in enumerate(footings.tolist()):
            by_type.setdefault(site.footing_types[footing], []).append(row)
        for alike in by_type.values():
            for rows, cases in in_batches(np.array(alike), site.settled_cases):
                loadings = self._loadings(rows, cases, problems)
                net = site.settlement.results.net_pressure[footings[rows], cases]
                felt = FELT_HERE(k_v=self._shares[rows], q_f=net)
                found = self._settle(loadings, Values(felt), None)
                for name, grid in self.parts.items():
                    grid[rows, cases] = getattr(found, name)
                for time, values in zip(loadings.analysis.times, found.at_times, strict=False):
                    self.at_times[time.si][rows, cases] = values

    @property
    def course(self) -> Course:
        return Course(self.site.project, self.parts["total"], self.parts["checked"], self.at_times)

    def work(self, row: int, worked: WorkedLoading) -> tuple[Settlement, list[Entry]]:
        """Write the settlement on one vertical. Return it, with the working of its course."""
        net, point = worked.pressure.net, self.points[row]
        entries: list[Entry] = []
        in_time: list[Entry] = []
        loadings = self._loadings(np.array([row]), np.array([worked.case]), Problems())
        loadings = loadings.written_to(entries, worked.appendix)
        sheet = loadings.sheet.scope(BOOK)
        sheet.heading("Where the wall settles most")
        x, y = (sheet.show(round(each, 3) + 0.0, LENGTH) for each in (point.real, point.imag))
        sheet.note(
            "Along its centre line, the wall settles most at x\u00a0=\u00a0{x}, y\u00a0=\u00a0{y}."
            " The steps below take that place as its centre.",
            x=x,
            y=y,
        )
        if self._shares[row] != 1:
            sheet.read("q_f", net.si, "from above")
            sheet.read("k_v", self._shares[[row]], "by corner rectangles")
            net = Values(sheet.work(FELT_HERE))
        found = self._settle(loadings, net, in_time)
        for name, grid in self.parts.items():
            assert_same(name, getattr(found, name), grid[row, worked.case])
        worked.write(entries)
        return found, in_time

    def _loadings(self, rows: Indices, cases: Indices, problems: Problems) -> Loadings:
        footing_type = self.site.footing_types[self.footings[rows[0]]]
        verticals = len(self.site.names) + rows
        return Loadings.of(self._project, footing_type, verticals, cases, self._table, problems)

    def _settle(self, loadings: Loadings, net: Values, in_time: list[Entry] | None) -> Settlement:
        footings, centres = self._plan.owner[loadings.footings], self.site.settlement
        pressure = NetPressure(net, centres.overburden[footings], centres.area[footings])
        with np.errstate(all="ignore"):
            return settle(loadings, pressure, self._loads, in_time)

    def _shares_of(self, footing: int, probes: Indices) -> Array:
        """Return what a footing's load does at each probe, over what it does at its centre.

        Each layer counts by its part in the settlement of the centre.
        """
        site, plan = self.site, self._plan
        footing_type, ground = site.footing_types[footing], site.footing_types[footing].ground
        method = METHODS.get(footing_type.analysis.immediate)
        feels_others = footing_type.analysis.interaction and (
            method is None or method.neighbours != "ignored"
        )
        # A wall's end settles less only if what meets it there may make up for that.
        stays_level = footing_type.is_rigid and not site.joints.get(footing)
        if stays_level or not (feels_others or site.outlines.is_raft[footing]):
            return np.ones(len(probes))
        targets, source = np.append(probes, footing), np.array([footing])
        tops = np.maximum(ground.tops, plan.depth[footing])
        edges = tops + np.maximum(ground.bottoms - tops, 0.0) * _EDGES[:, None]
        middles = (edges[1:] + edges[:-1]) / 2
        immediate, primary = site.settlement.by_layer[footing]
        with np.errstate(all="ignore"):
            factors = unit_pressure.stress_factor(
                plan, "boussinesq", targets[:, None, None], source, middles
            )
            stress = (factors * np.diff(edges, axis=0)).sum(axis=1)
            ratios = np.nan_to_num(stress / stress[-1])
            at_once = ratios @ immediate
            if method and method.neighbours == "elastic":
                elastic = unit_pressure.compliance(plan, ground, targets, source)
                at_once = elastic / elastic[-1] * immediate.sum()
            caused = at_once + ratios @ primary
            shares: Array = np.nan_to_num(caused[:-1] / caused[-1], nan=1.0)
        return np.round(shares, 3)
