"""What the soil between a base and a deeper layer resists, as the footing punches through it.

The footing drives a block of its own plan down, and the soil shears on the block's vertical sides.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from reportgen.calc.brief import Omitted, alias_of, work_briefly, work_where
from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Source
from reportgen.calc.kinds import LENGTH, LINE_LOAD, RATIO, STRESS
from reportgen.calc.sheet import Values
from reportgen.geotech.ground import overburden
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stability import bearing_factors, strength
from reportgen.geotech.stability.strength import Condition
from reportgen.geotech.symbols import DEFINITION, GEOMETRY
from reportgen.model.soil import Layer

MEYERHOF_HANNA = Source("Meyerhof and Hanna (1978)")
RANKINE = Source("Rankine's pressures", is_printed=False)

BOOK = Book(MEYERHOF_HANNA, (bearing_factors.BOOK,))
BOOK.given("T_j", LINE_LOAD, "Punching shear in this soil, per length of the perimeter")
BOOK.given("P_j", LINE_LOAD, "Half of its net passive resistance, per length of the face")

EFFECTIVE_AT_FLOOR = overburden.effective_at(BOOK, "d_f", "sigma'_f", "dug out above the floor")
THICKNESS = BOOK.case("h = d_b - max(d_t, D)", "below the base", GEOMETRY)
MIDDLE = BOOK.formula("d_m = d_b - h / 2", LENGTH, "Depth of its middle", GEOMETRY)
AT_MIDDLE = overburden.effective_at(BOOK, "d_m", "sigma'_d", "at the middle")
MEAN_STRESS = BOOK.formula(
    "sigma'_m = sigma'_d - sigma'_f", STRESS, "Mean effective stress in it", DEFINITION
)
BOOK.given("d_z", LENGTH, "Depth of the top of the bearing soil")
SHAPE = BOOK.formula(
    "s_s = 1 + min(d_z - D, B) / L", RATIO, "Shape factor for punching through sand", DEFINITION
)
COEFFICIENT = BOOK.formula("K_s = 0.6 * K_p * s_s", RATIO, "Coefficient of punching shear")
SHEAR = BOOK.case("T_j = (K_s * sigma'_m * tan(phi_d) + 0.75 * c_d) * h")
LEAST_SHEAR = BOOK.case(
    "T_j = 0.15 * sigma'_m * h", "as in a normally consolidated clay", DEFINITION
)
PASSIVE = BOOK.case("P_j = ((K_p - 1 / K_p) * sigma'_m / 2 + c_d) * h", source=RANKINE)
WHOLE_SHEAR = BOOK.formula("T = sum(T_j)", LINE_LOAD, "Punching shear per length of the perimeter")
WHOLE_PASSIVE = BOOK.formula(
    "P_p = sum(P_j)", LINE_LOAD, "Passive resistance per length of the face", RANKINE
)


def work_dug_out(loadings: Loadings) -> Values:
    """Work the effective overburden in Pa that was dug out above the floor beside the footing."""
    sheet, ground = loadings.sheet.scope(BOOK), loadings.ground
    if not (np.round(sheet["d_f"] - ground.water, 9) > 0).any():
        return alias_of(sheet, "sigma_f")
    return Values(ground.overburden(sheet, EFFECTIVE_AT_FLOOR, "d_f"))


class Crust:
    """The soil between a batch's bases and the boundary of a layer at `depth`, in m.

    `below` is the condition in which the soil under it fails. `dug_out` is the effective overburden
    in Pa that is gone from above the floor.
    """

    def __init__(self, loadings: Loadings, depth: float, below: Condition, dug_out: Values) -> None:
        self._loadings, self._condition = loadings.scope(BOOK), below
        sheet, parts = self._loadings.sheet, list(self._parts(depth))
        sheet.let({"sigma'_f": dug_out}, d_z=depth)
        layers = (loadings.ground.layers[int(loadings.ground.layer_at(top))] for top, _ in parts)
        has_friction = any("drained" in _conditions(layer, below) for layer in layers)
        work_where(sheet, np.array(has_friction and loadings.outline != "endless"), SHAPE, 1.0)
        shears, passives = np.array([self._work_stratum(*part) for part in parts]).swapaxes(0, 1)
        self._strata = sheet.rows(sheet["D"] < np.array(parts)[:, 1:])
        self._strata.let(T_j=shears, P_j=passives)

    def shear(self) -> Values:
        """Work the shear along the block's perimeter, in N/m."""
        return Values(self._strata.total(WHOLE_SHEAR))

    def passive(self) -> Values:
        """Work the force on the block's leading face, in N/m."""
        return Values(self._strata.total(WHOLE_PASSIVE))

    def _parts(self, depth: float) -> Iterator[tuple[float, float]]:
        """Yield the top and the bottom in m of each stratum down to `depth`."""
        ground = self._loadings.ground
        first = ground.tops[self._loadings.base_layer]
        edges = np.unique(np.clip([*ground.bottoms, ground.water, first], first, depth))
        return pairwise(edges.tolist())

    def _work_stratum(self, top: float, bottom: float) -> tuple[Array, Array]:
        """Return its shear and its passive force. Both are 0 where it lies above the base."""
        is_below = self._loadings.sheet["D"] < bottom
        loadings = self._loadings.scope(silent=not is_below.all())
        sheet, ground = loadings.sheet, loadings.ground
        index = int(ground.layer_at(top))
        layer = ground.layers[index]
        where = ", under water" if top >= ground.water else ""
        sheet.heading(f"Through {layer.name}{where}")
        sheet.let(d_t=top, d_b=bottom)
        sheet.work(THICKNESS, MIDDLE)
        ground.overburden(sheet, AT_MIDDLE, "d_m")
        work_briefly(sheet, MEAN_STRESS)
        found = [
            _by_strength(loadings.scope(silent=True), index, condition)
            for condition in _conditions(layer, self._condition)
        ]
        if not found:
            shear, passive = work_briefly(sheet, LEAST_SHEAR), loadings.zeros()
        else:
            weakest = np.argmin([shear for shear, _ in found], axis=0)
            shear, passive = np.array(found)[weakest, :, np.arange(loadings.count)].T
            if sheet.recording:
                _by_strength(loadings, index, _conditions(layer, self._condition)[weakest[0]])
        return np.where(is_below, shear, 0.0), np.where(is_below, passive, 0.0)


def _conditions(layer: Layer, below: Condition) -> list[Condition]:
    """Return the conditions that a layer may be in while the one below it fails in `below`."""
    known = strength.conditions(layer)
    if below == "drained":
        return known
    if "undrained" in known:
        return ["undrained"]
    return [] if strength.may_fail_undrained(layer) else known


def _by_strength(loadings: Loadings, index: int, condition: Condition) -> tuple[Array, Array]:
    sheet, layer = loadings.sheet, loadings.ground.layers[index]
    middle = sheet["d_m"]
    cohesion, friction = strength.design_strength(
        loadings, index, layer, condition, (middle, middle)
    )
    sheet.let(c_d=cohesion, phi_d=friction, K_p=Omitted(np.ones(())), K_s=Omitted(np.ones(())))
    if condition == "drained":
        work_briefly(sheet, bearing_factors.PASSIVE, COEFFICIENT)
    shear = work_briefly(sheet, SHEAR)
    with sheet.only_where(bool(sheet["H_r"].any())):
        return shear, work_briefly(sheet, PASSIVE)
