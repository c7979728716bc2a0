"""The stress added under a footing's centre: its own, and its neighbours'."""

import numpy as np

from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.formula import Book
from reportgen.calc.kinds import STRESS
from reportgen.calc.sheet import Rows, Sheet, Values
from reportgen.geotech.ground import ground_loads
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stress import distribution
from reportgen.geotech.stress.neighbour_working import explain_stress
from reportgen.geotech.stress.neighbours import Neighbours
from reportgen.geotech.stress.sublayers import Sublayers, SublayerStress
from reportgen.geotech.symbols import GEOMETRY, STATICS

BOOK = Book(STATICS, (distribution.BOOK, ground_loads.BOOK))
BOOK.given("Delta_sigma_n", STRESS, "Stress from the neighbours")
BELOW_BASE = BOOK.case("z = d - D", "at mid-height", GEOMETRY)
LEVELS = {
    suffix: BOOK.case(f"z_{suffix} = {depth} - D", source=GEOMETRY)
    for suffix, depth in (("t", "d - h/2"), ("m", "d"), ("b", "d + h/2"))
}
WITH_NEIGHBOURS = BOOK.case("Delta_sigma = Delta_sigma_q + Delta_sigma_n")
WITH_GROUND = BOOK.case("Delta_sigma = Delta_sigma_q + Delta_sigma_g")
WITH_BOTH = BOOK.case("Delta_sigma = Delta_sigma_q + Delta_sigma_n + Delta_sigma_g")
# Below this part of the overburden, added stress is commonly taken to cause no settlement.
SIGNIFICANT = 0.1


class AddedStress:
    """The vertical stress in Pa that a net `pressure` and the neighbours add, for each loading."""

    def __init__(
        self, loadings: Loadings, pressure: Values, neighbours: Neighbours, interaction: bool
    ) -> None:
        self.loadings = loadings
        self.neighbours = neighbours
        self.method = loadings.analysis.stress
        is_wide = loadings.outline == "wide"
        self.has_neighbours = interaction and neighbours.any_act_on(is_wide)
        self.ground_loads = ground_loads.GroundLoads(
            loadings.project, loadings.ground, neighbours.shares
        )
        self._is_alone = not (self.has_neighbours or self.ground_loads)
        is_uniform = is_wide and not self.has_neighbours
        self.is_averaged = loadings.analysis.averaging == "simpson" and not is_uniform
        self._formulas = distribution.CentreStress.of(self.method, loadings.outline)
        sizes = loadings.sheet.names
        self._footing = {"q": pressure, "B": sizes["B"], "L": sizes["L"], "D": sizes["D"]}
        if loadings.vertical == "corner":
            # Four such footings meet at the centre of one with twice the sides.
            for name, times in (("q", 1 / 4), ("B", 2), ("L", 2)):
                self._footing[name] = Values(self._footing[name].si * times)
        for length in self._formulas.lengths:
            sides = {name: self._footing[name].si for name in length.operands}
            self._footing[length.symbol.name] = Values(length.evaluate(sides))

    @property
    def columns(self) -> str:
        """The columns that a table of sublayers starts with."""
        parts = ["Delta_sigma" if self._is_alone else "Delta_sigma_q"]
        if self.loadings.vertical == "point":
            parts = []
        if self.has_neighbours:
            parts.append("Delta_sigma_n")
        if self.ground_loads:
            parts.append("Delta_sigma_g")
        if not self._is_alone:
            parts.append("Delta_sigma")
        return " ".join(["d h sigma'_0", *parts])

    @property
    def _wides(self) -> list[int]:
        return list(self.neighbours.plan.wides.tolist()) if self.has_neighbours else []

    @property
    def wide_load_depths(self) -> list[float]:
        """The depths in m at which a load of endless extent gives the stress a jump or a kink."""
        return [*self.neighbours.plan.depth[self._wides].tolist(), *self.ground_loads.breaks]

    def write_lengths(self, sheet: Sheet) -> None:
        """Writes the lengths that are the same at every depth, ahead of a table of sublayers."""
        sheet = sheet.scope(BOOK, silent=self.loadings.vertical == "point")
        if self.loadings.vertical == "corner":
            sheet.note(
                "A corner takes a quarter of the stress under the centre of four such footings:"
            )
            sheet.read("q", self._footing["q"], "a quarter of it")
            sheet.read("B", self._footing["B"], "doubled")
            sheet.read("L", self._footing["L"], "doubled")
        for length in self._formulas.lengths:
            sheet.work(length)

    def own(self, which: Indices, depth: Array) -> Array:
        """The footing's own stress at flat arrays of a loading's index and a depth."""
        footing = {name: Values(values.si[which]) for name, values in self._footing.items()}
        below_base = BELOW_BASE(d=depth, D=footing["D"].si)
        return self._formulas.work(Sheet(BOOK), footing, below_base)

    def from_neighbours(self, which: Indices, depth: Array) -> Array:
        footings, cases = self.loadings.targets[which], self.loadings.cases[which]
        return self.neighbours.stress(self.method, footings, cases, depth)

    def at(self, which: Indices, depth: Array) -> Array:
        """The whole added stress at flat arrays of a loading's index and a depth."""
        return self._with_others(self.own(which, depth), which, depth)

    def at_any_level(self, which: Indices, depth: Array) -> Array:
        """Return `at`, for depths that may lie above the base.

        There the footing is taken to add what it does at its base. That keeps the water of the clay
        above in the way, and spares the solver a jump that would lift that clay.
        """
        from_footing = self.own(which, np.maximum(depth, self._footing["D"].si[which]))
        return self._with_others(from_footing, which, depth)

    def _with_others(self, added: Array, which: Indices, depth: Array) -> Array:
        if self.has_neighbours:
            added = added + self.from_neighbours(which, depth)
        if self.ground_loads:
            added = added + self.ground_loads.at(self.loadings.cases[which], depth)
        return added

    def in_sublayers(self, rows: Rows, sublayers: Sublayers) -> SublayerStress:
        """The stresses in each sublayer, worked in `rows` under the symbols of `columns`."""
        rows.let(d=sublayers.middle, h=sublayers.thickness)
        initial = self.loadings.ground.work_initial_stress(rows)
        is_point = self.loadings.vertical == "point"
        with rows.only_where(not is_point):
            own = self._averaged(rows) if self.is_averaged else self._at_middle(rows)
        own, from_neighbours = np.broadcast_to(own, initial.shape), np.zeros(initial.shape)
        if self._is_alone:
            return SublayerStress(initial, own, own, from_neighbours)
        if is_point:
            rows.read("Delta_sigma_q", own, "which is none at a point", STATICS)
        if self.has_neighbours:
            row, which = np.nonzero(sublayers.in_use)
            for depth, weight in self._levels(sublayers):
                from_neighbours[row, which] += weight * self.from_neighbours(
                    which, depth[row, which]
                )
            source = distribution.SOURCES[self.method]
            rows.read("Delta_sigma_n", from_neighbours, "listed after the table", source)
        formula = WITH_NEIGHBOURS
        if self.ground_loads:
            self.ground_loads.work(rows, self.loadings.cases, sublayers.middle)
            formula = WITH_BOTH if self.has_neighbours else WITH_GROUND
        return SublayerStress(initial, rows.work(formula), own, from_neighbours)

    def unwritten_in(self, sublayers: Sublayers) -> SublayerStress:
        """`in_sublayers` with no working."""
        rows = self.loadings.sheet.scope(BOOK, silent=True).rows(sublayers.in_use)
        return self.in_sublayers(rows, sublayers)

    def _from_wide_footings(self, cases: Indices, depth: Array) -> Array:
        plan, added = self.neighbours.plan, np.zeros(depth.shape)
        for source in self._wides:
            pressure = self.neighbours.pressures[source, cases]
            added += np.where(np.round(depth - plan.depth[source], 9) >= 0, pressure, 0.0)
        return added

    def wide_at(self, which: Indices, depth: Array) -> Array:
        """Return the stress in Pa from all wide loads, with a column for each loading `which`."""
        cases = self.loadings.cases[which]
        return self._from_wide_footings(cases, depth) + self.ground_loads.at(cases, depth)

    def from_wide_footings(self, sublayers: Sublayers) -> Array:
        """Their part of the neighbours' stress in each sublayer (rows)."""
        cases, levels = self.loadings.cases, self._levels(sublayers)
        parts = (weight * self._from_wide_footings(cases, depth) for depth, weight in levels)
        return np.asarray(sum(parts))

    def from_wide_loads(self, sublayers: Sublayers) -> Array:
        """`wide_at`, in each sublayer (rows)."""
        from_ground = self.ground_loads.at(self.loadings.cases, sublayers.middle)
        return self.from_wide_footings(sublayers) + from_ground

    def explain_neighbours(
        self, sheet: Sheet, sublayers: Sublayers, stress: SublayerStress, row: int
    ) -> None:
        """Writes where the neighbours' stress in one sublayer comes from."""
        if (
            sheet.recording
            and self.has_neighbours
            and sublayers.in_use.any()
            and sheet.is_new(explain_stress)
        ):
            levels = [(depth[row].item(), weight) for depth, weight in self._levels(sublayers)]
            total = stress.from_neighbours[row].item()
            explain_stress(self.loadings, self.neighbours, levels, total)

    def _at_middle(self, rows: Rows) -> Array:
        with rows.only_where(self.loadings.outline != "wide"):
            below_base = rows.work(BELOW_BASE)
        formulas = self._formulas.without_neighbours() if self._is_alone else self._formulas
        return formulas.work(rows, self._footing, below_base)

    def _averaged(self, rows: Rows) -> Array:
        for suffix, formula in LEVELS.items():
            # Rounded, so that a sublayer that starts at the base does so exactly.
            below_base = np.round(rows.evaluate(formula), 11)
            with rows.only_where(below_base > 0):
                rows.work(formula)
            self._formulas.at_level(suffix).work(rows, self._footing, below_base)
        if not self._is_alone:
            return rows.work(distribution.SIMPSON)
        return rows.work(distribution.as_whole_stress(distribution.SIMPSON))

    def _levels(self, sublayers: Sublayers) -> list[tuple[Array, float]]:
        """The depths at which each sublayer's stress is taken, each with its weight."""
        middle, half = sublayers.middle, sublayers.thickness / 2
        if not self.is_averaged:
            return [(middle, 1.0)]
        # The rule's weights are its results for a unit stress at each level in turn.
        symbols = [f"Delta_sigma_{suffix}" for suffix in LEVELS]
        weights = distribution.SIMPSON.evaluate(dict(zip(symbols, np.eye(3), strict=True)))
        return list(zip((middle - half, middle, middle + half), weights.tolist(), strict=True))
