"""A soil profile as arrays, and the overburden in it."""

from collections.abc import Callable

import numpy as np

from reportgen.calc.evaluation import Array, Indices, Mask
from reportgen.calc.formula import Book, Formula, Source
from reportgen.calc.kinds import LENGTH, STRESS, UNIT_WEIGHT
from reportgen.calc.quantity import Quantity
from reportgen.calc.sheet import Rows, Sheet, Values
from reportgen.geotech.ground.slices import Slices
from reportgen.geotech.symbols import COMMON, STATICS
from reportgen.model.soil import Layer, Profile, level

BOOK = Book(Source("Overburden", is_printed=False), (COMMON,))
BOOK.given("d_t", LENGTH, "Depth of the top of the stratum")
BOOK.given("gamma", UNIT_WEIGHT, "Unit weight of the stratum")
BOOK.given("sigma_t", STRESS, "Total overburden at the top of the stratum")
BOOK.given("sigma'_t", STRESS, "Effective overburden at the top of the stratum")
BOOK.given("gamma'", UNIT_WEIGHT, "Effective unit weight")
BUOYANT = BOOK.case("gamma' = gamma - gamma_w", "under water")
DRY = BOOK.case("gamma' = gamma", "above water")
TOTAL = BOOK.formula("sigma = sigma_t + gamma * (d - d_t)", STRESS, "Total overburden")
EFFECTIVE = BOOK.case("sigma'_0 = sigma'_t + gamma' * (d - d_t)")
BOOK.given("q_f", STRESS, "Effective weight of the new fill")
BEFORE_FILL = BOOK.case("sigma'_0 = sigma'_t + gamma' * (d - d_t) - q_f", "before the new fill")
# A logarithm needs a stress to start from. This is the weight of about 50 mm of fill, which is less
# than any lift bears when it is spread, and the less it is the more the fill compresses.
AS_PLACED = BOOK.case(
    "sigma'_0 = min(sigma'_t + gamma' * (d - d_t), 1 kPa)", "in new fill as it is placed"
)
UNLOADED = BOOK.case("sigma'_0 = 0", "in new fill as it is placed")
WITHIN_FILL = BOOK.case("q_f = sigma'_t + gamma' * (d - d_t) - sigma'_0", "above this depth")


def total_at(book: Book, depth: str, name: str, where: str) -> Formula:
    """Defines `name` in `book` as the total overburden at the symbol `depth`."""
    return book.renamed(TOTAL, f"Total overburden {where}", {"d": depth, "sigma": name})


def effective_at(book: Book, depth: str, name: str, where: str) -> Formula:
    """Defines `name` in `book` as the effective overburden at the symbol `depth`."""
    return book.renamed(EFFECTIVE, f"Effective overburden {where}", {"d": depth, "sigma'_0": name})


BOOK.given("d_b", LENGTH, "Depth of the bottom of the stratum")
TOTAL_AT_BOTTOM = total_at(BOOK, "d_b", "sigma_b", "at the bottom")
EFFECTIVE_AT_BOTTOM = effective_at(BOOK, "d_b", "sigma'_b", "at the bottom")
TOTAL_AT_BASE = total_at(BOOK, "D", "sigma_v", "at the base")
EFFECTIVE_AT_BASE = effective_at(BOOK, "D", "sigma'_v", "at the base")


def _settles_by_its_weight(layer: Layer) -> bool:
    return layer.new_fill and layer.consolidates


def _is_linear(layer: Layer) -> bool:
    """Return whether a layer compresses in proportion to the added stress, and so may start at 0.

    That holds with mv or av, unless the layer also has data for De Beer's logarithmic method.
    """
    return bool(layer.mv or layer.av) and not (layer.cone_resistance or layer.compressibility)


class Ground:
    """One profile. `tops`, `bottoms`, `water` and `end` are depths below the surface in m.

    A stratum is a layer, or its part above or below the water table. `slices` are the layers again,
    with each whose stiffness varies cut into parts.
    """

    def __init__(self, name: str, profile: Profile, water_weight: Quantity) -> None:
        self.name = name
        self.profile = profile
        self.layers = profile.layers
        self.names = [layer.name for layer in profile.layers]
        self.water_weight = water_weight
        self.water = level(profile.water_table.si) if profile.water_table else np.inf
        self.bottoms = np.array(profile.bottoms())
        self.tops = np.concatenate([[0.0], self.bottoms[:-1]])
        self.end = float(self.bottoms[-1])
        self.extents = list(zip(self.tops.tolist(), self.bottoms.tolist(), strict=True))
        self.whole_layers = Slices.of(self.layers, self.extents, is_cut=False)
        self.slices = Slices.of(self.layers, self.extents, is_cut=True)
        self._edges = np.unique([0.0, *self.bottoms, min(self.water, self.end)])
        self._strata = self._weigh_strata()
        fills = self.bottoms[[layer.new_fill for layer in self.layers]].tolist()
        self.fill_depth = float(max(fills, default=0.0))
        self.fill_weight = (
            self.effective_stress(np.array([self.fill_depth])).item() if fills else 0.0
        )
        self.drains_end = level(profile.drains.bottom.si) if profile.drains else 0.0

    def layer_at(self, depth: Array | float) -> Indices:
        """The index of the layer at each depth. A depth on a boundary lies in the lower layer."""
        return np.searchsorted(self.tops, np.round(depth, 9), side="right") - 1

    def between(self, top: Array, bottom: Array | float) -> Array:
        """The thickness in m between two depths: one row a layer, one column a loading."""
        return self.whole_layers.between(top, bottom)

    def overburden(self, sheet: Sheet, formula: Formula, depth: str) -> Array:
        """Works a formula from `total_at` or `effective_at` at the symbol `depth`, in Pa."""
        self._set_stratum(sheet, formula, depth)
        return sheet.work(formula)

    def _set_stratum(self, sheet: Sheet, formula: Formula, depth: str) -> None:
        stratum = np.searchsorted(self._edges[1:-1], np.round(sheet[depth], 9), side="right")
        needed = self._strata.keys() & formula.operands.keys()
        sheet.let({name: self._strata[name].take(np.asarray(stratum)) for name in needed})

    def effective_stress(self, depth: Array) -> Array:
        """The effective overburden in Pa at each depth, with no working."""
        sheet = Sheet(BOOK)
        sheet.let(d=depth)
        return self.overburden(sheet, EFFECTIVE, "d")

    def total_stress(self, depth: Array) -> Array:
        """The total overburden in Pa at each depth, with no working."""
        sheet = Sheet(BOOK)
        sheet.let(d=depth)
        return self.overburden(sheet, TOTAL, "d")

    def fill_load(self, depth: Array) -> Array:
        """Return the stress in Pa that new fill adds at each depth.

        Within the fill, only a layer that consolidates is loaded by the weight above.
        """
        below = np.where(self._is_below_fill(depth), self.fill_weight, 0.0)
        if not self.fill_depth:
            return below
        is_within = self._is_in(depth, _settles_by_its_weight)
        if not is_within.any():
            return below
        sheet = Sheet(BOOK)
        sheet.let(d=depth)
        self.work_initial_stress(sheet)
        return np.where(is_within, sheet["q_f"], below)

    def _is_below_fill(self, depth: Array) -> Mask:
        return np.round(depth - self.fill_depth, 9) >= 0

    def _is_in(self, depth: Array, holds: Callable[[Layer], bool]) -> Mask:
        """Return whether each depth lies in a layer of which something `holds`."""
        return np.asarray(np.array(list(map(holds, self.layers)))[self.layer_at(depth)])

    def work_initial_stress(self, sheet: Sheet) -> Array:
        """Work the effective stress in Pa at the symbol `d`, before any new fill weighs on it."""
        if not self.fill_depth:
            return self.overburden(sheet, EFFECTIVE, "d")
        self._set_stratum(sheet, EFFECTIVE, "d")
        is_within = self._is_in(sheet["d"], _settles_by_its_weight)
        is_below = self._is_below_fill(sheet["d"]) & ~is_within
        with sheet.only_where(is_below):
            sheet.read("q_f", self.fill_weight, "from the overburden", STATICS)
        is_unloaded = is_within & self._is_in(sheet["d"], _is_linear)
        cases = [(is_below, BEFORE_FILL), (is_unloaded, UNLOADED), (is_within, AS_PLACED)]
        initial = sheet.select(cases, EFFECTIVE)
        with sheet.only_where(is_within):
            sheet.work(WITHIN_FILL)
        return initial

    def initial_stress(self, depth: Array) -> Array:
        """`work_initial_stress` at each depth, with no working."""
        sheet = Sheet(BOOK)
        sheet.let(d=depth)
        return self.work_initial_stress(sheet)

    def write_strata(self, sheet: Sheet) -> None:
        """Writes the table of the overburden at the top and bottom of each stratum."""
        tops = self._edges[:-1]
        rows = self._strata_rows(sheet.scope(BOOK), self._strata["gamma"])
        rows.let({name: self._strata[name] for name in ("sigma_t", "sigma'_t")})
        rows.work(TOTAL_AT_BOTTOM, EFFECTIVE_AT_BOTTOM)
        labels = [
            f"{self.names[layer]}, under water" if top >= self.water else self.names[layer]
            for layer, top in zip(self.layer_at(tops), tops, strict=True)
        ]
        columns = "d_t d_b gamma gamma' sigma_t sigma_b sigma'_t sigma'_b"
        worked = None if sheet.is_brief and len(tops) > 1 else len(tops) - 1
        rows.tabulate(f"Overburden in {self.name}", "Stratum", labels, columns, worked)

    def _strata_rows(self, sheet: Sheet, weights: Values) -> Rows:
        tops, bottoms = self._edges[:-1, None], self._edges[1:, None]
        rows = sheet.rows(np.ones_like(tops, dtype=bool))
        rows.let(d_t=tops, d_b=bottoms, gamma=weights, gamma_w=self.water_weight)
        rows.choose(tops >= self.water, BUOYANT, DRY)
        return rows

    def _weigh_strata(self) -> dict[str, Values]:
        """The operands of the overburden formulas by their symbols, with a row for each stratum."""
        tops = self._edges[:-1]
        layers = [self.layers[index] for index in self.layer_at(tops)]
        weights = [
            layer.weight_below_water if top >= self.water else layer.unit_weight
            for layer, top in zip(layers, tops, strict=True)
        ]
        rows = self._strata_rows(Sheet(BOOK), Values.of(weights, as_rows=True))
        rows.let({"sigma_t": 0.0, "sigma'_t": 0.0})
        strata = {name: rows.names[name] for name in ("d_t", "gamma", "gamma'")}
        for name, formula in (("sigma_t", TOTAL_AT_BOTTOM), ("sigma'_t", EFFECTIVE_AT_BOTTOM)):
            above = np.cumsum(rows.work(formula))[:-1]
            strata[name] = Values(np.concatenate([[0.0], above])[:, None])
        return strata
