"""The stress added under a footing's centre: its own, and its neighbours'."""

import numpy as np

from reportgen.calc.entries import Chart, Series
from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.formula import Book
from reportgen.calc.kinds import LENGTH, STRESS
from reportgen.calc.sheet import Rows, Sheet
from reportgen.geotech.ground import overburden
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stress import distribution
from reportgen.geotech.stress.neighbour_working import explain_stress
from reportgen.geotech.stress.neighbours import Neighbours
from reportgen.geotech.symbols import GEOMETRY, STATICS

BOOK = Book(STATICS, (distribution.BOOK, overburden.BOOK))
BOOK.given("Delta_sigma_n", STRESS, "Stress from the neighbours")
BELOW_BASE = BOOK.case("z = d - D", "at mid-height", GEOMETRY)
LEVELS = {
    suffix: BOOK.case(f"z_{suffix} = {depth} - D", source=GEOMETRY)
    for suffix, depth in (("t", "d - h/2"), ("m", "d"), ("b", "d + h/2"))
}
WITH_NEIGHBOURS = BOOK.case("Delta_sigma = Delta_sigma_q + Delta_sigma_n")
# Below this part of the overburden, added stress is commonly taken to cause no settlement.
SIGNIFICANT = 0.1


class AddedStress:
    def __init__(self, loadings: Loadings, neighbours: Neighbours) -> None:
        self.loadings = loadings
        self.neighbours = neighbours
        self.method = loadings.analysis.stress
        sources = neighbours.sources_of(int(loadings.footings[0]))
        self.has_neighbours = loadings.analysis.interaction and len(sources) > 0
        self.is_averaged = loadings.analysis.averaging == "simpson" and (
            loadings.outline != "wide" or self.has_neighbours
        )
        self._sheet = loadings.sheet.scope(BOOK, silent=True)
        distribution.prepare(self._sheet, self.method, loadings.outline)

    @property
    def columns(self) -> str:
        """The columns that a table of sublayers starts with."""
        return "d h sigma'_0 " + (
            "Delta_sigma_q Delta_sigma_n" if self.has_neighbours else "Delta_sigma"
        )

    def introduce(self, sheet: Sheet, aloud: bool = True) -> None:
        with sheet.only_where(np.array(aloud)):
            distribution.prepare(sheet, self.method, self.loadings.outline)

    def own(self, which: Indices, depth: Array) -> Array:
        sheet = self._sheet.taken(which, *distribution.OPERANDS)
        sheet.let(d=depth)
        sheet.work(BELOW_BASE)
        return distribution.under_centre(sheet, self.method, self.loadings.outline)

    def from_neighbours(self, which: Indices, depth: Array) -> Array:
        footings, cases = self.loadings.footings[which], self.loadings.cases[which]
        return self.neighbours.stress(self.method, footings, cases, depth)

    def at(self, which: Indices, depth: Array) -> Array:
        """The added stress at flat arrays of a loading and a depth."""
        own = self.own(which, depth)
        return own + self.from_neighbours(which, depth) if self.has_neighbours else own

    def in_sublayers(self, sheet: Sheet, edges: Array) -> Rows:
        """Rows that know `d`, `h`, `sigma'_0` and `Delta_sigma` between the `edges`."""
        top, bottom, outline = edges[:-1], edges[1:], self.loadings.outline
        rows = sheet.rows(bottom > top)
        rows.let(d=(top + bottom) / 2, h=bottom - top)
        self.loadings.ground.overburden(rows, overburden.EFFECTIVE, "d")
        form = "" if self.has_neighbours else distribution.ALONE
        if self.is_averaged:
            for suffix, formula in LEVELS.items():
                # Rounded, so that a sublayer that starts at the base does so exactly.
                below_base = np.round(rows.evaluate(formula), 11)
                with rows.only_where(below_base > 0):
                    rows.work(formula)
                rows.let({formula.symbol.name: below_base})
                distribution.under_centre(rows, self.method, outline, suffix)
            rows.work(distribution.at_level(distribution.SIMPSON, form))
        else:
            with rows.only_where(np.array(outline != "wide")):
                rows.work(BELOW_BASE)
            distribution.under_centre(rows, self.method, outline, form)
        if not self.has_neighbours:
            rows.let(Delta_sigma=np.broadcast_to(rows["Delta_sigma"], top.shape))
            return rows
        row, which = np.nonzero(rows.in_use)
        added = np.zeros(top.shape)
        for depth, weight in self._levels(rows):
            added[row, which] += weight * self.from_neighbours(which, depth[row, which])
        rows.read(
            "Delta_sigma_n", added, "listed after the table", distribution.SOURCES[self.method]
        )
        rows.work(WITH_NEIGHBOURS)
        return rows

    def explain_neighbours(self, rows: Rows, worked: int) -> None:
        if rows.recording and self.has_neighbours and rows.used_rows:
            levels = [(depth[worked].item(), weight) for depth, weight in self._levels(rows)]
            explain_stress(
                self.loadings, self.neighbours, levels, rows["Delta_sigma_n"][worked].item()
            )

    def chart(self) -> Chart:
        sheet, site = self.loadings.sheet, self.loadings.ground
        base, width = sheet["D"].item(), np.nan_to_num(sheet["B"].item(), nan=np.inf)
        consolidating = [
            bottom
            for layer, bottom in zip(site.layers, site.bottoms, strict=True)
            if layer.consolidates
        ]
        end = min(site.end, max([base + 6 * width, *consolidating]))
        depth = np.unique(
            [
                *(base + (end - base) * np.linspace(0, 1, 48) ** 2),
                *np.clip([*site.bottoms, site.water], base, end),
            ]
        )
        which, depths = np.zeros(len(depth), dtype=np.intp), sheet.plotted(depth, LENGTH)

        def line(values: Array) -> tuple[tuple[float, ...], tuple[float, ...]]:
            return sheet.plotted(np.broadcast_to(values, depth.shape), STRESS), depths

        series = [Series("Added stress", *line(self.at(which, depth)))]
        if self.has_neighbours:
            series.append(Series("Own load alone", *line(self.own(which, depth)), "dotted"))
        series.append(Series("Effective overburden", *line(site.effective_stress(depth)), "dashed"))
        axes = sheet.axis("Vertical stress", STRESS), sheet.axis("Depth", LENGTH, runs_down=True)
        return Chart(
            "Stress with depth under the centre", *axes, tuple(series), layer_bands(self.loadings)
        )

    def _levels(self, rows: Rows) -> list[tuple[Array, float]]:
        """The depths at which a sublayer's stress is taken, each with its weight."""
        if not self.is_averaged:
            return [(rows["d"], 1.0)]
        levels = [f"Delta_sigma_{suffix}" for suffix in "tmb"]
        weights = distribution.SIMPSON.evaluate(dict(zip(levels, np.eye(3), strict=True)))
        depths = (rows["d"] + side * rows["h"] / 2 for side in (-1, 0, 1))
        return list(zip(depths, weights.tolist(), strict=True))


def layer_bands(loadings: Loadings) -> tuple[tuple[float, float, str], ...]:
    sheet, site = loadings.sheet, loadings.ground
    tops, bottoms = sheet.plotted(site.tops, LENGTH), sheet.plotted(site.bottoms, LENGTH)
    return tuple(zip(tops, bottoms, site.names, strict=True))
