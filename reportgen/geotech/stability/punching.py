"""What the soil between a base and a deeper layer resists, as the footing punches through it.

The footing drives a block of its own plan down, and the soil shears on the block's vertical sides.
"""

from collections.abc import Sequence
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
from reportgen.model.investigation.parameters import Gradient
from reportgen.model.soil import Layer

MEYERHOF_HANNA = Source("Meyerhof and Hanna (1978)")
RANKINE = Source("Rankine's pressures", is_printed=False)

BOOK = Book(MEYERHOF_HANNA, (bearing_factors.BOOK,))
BOOK.given("T_j", LINE_LOAD, "Punching shear in this soil")
BOOK.given("P_j", LINE_LOAD, "Half its net passive force")

EFFECTIVE_AT_FLOOR = overburden.effective_at(BOOK, "d_f", "sigma'_f", "dug out above the floor")
THICKNESS = BOOK.case("h = d_b - max(d_t, D)", "below the base", GEOMETRY)
MIDDLE = BOOK.formula("d_m = d_b - h / 2", LENGTH, "Depth of its middle", GEOMETRY)
AT_MIDDLE = overburden.effective_at(BOOK, "d_m", "sigma'_d", "at the middle")
MEAN_STRESS = BOOK.formula(
    "sigma'_m = sigma'_d - sigma'_f", STRESS, "Mean effective stress in it", DEFINITION
)
BOOK.given("d_z", LENGTH, "Depth of the top of the bearing soil")
SHAPE = BOOK.formula(
    "s_s = 1 + min(d_z - D, B) / L", RATIO, "Shape factor for punching", DEFINITION
)
COEFFICIENT = BOOK.formula(
    "K_s = 0.6 * K_p * s_s", RATIO, "Cautious punching coefficient", DEFINITION
)
SHEAR = BOOK.case("T_j = (K_s * sigma'_m * tan(phi_d) + 0.75 * c_d) * h")
LEAST_SHEAR = BOOK.case(
    "T_j = 0.15 * sigma'_m * h", "as in a normally consolidated clay", DEFINITION
)
PASSIVE = BOOK.case("P_j = ((K_p - 1 / K_p) * sigma'_m / 2 + c_d) * h", source=RANKINE)
WHOLE_SHEAR = BOOK.formula("T = sum(T_j)", LINE_LOAD, "Whole punching shear", DEFINITION)
WHOLE_PASSIVE = BOOK.formula("P_p = sum(P_j)", LINE_LOAD, "Whole passive force", RANKINE)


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
        loadings = loadings.scope(BOOK)
        sheet, ground = loadings.sheet, loadings.ground
        sheet.let({"sigma'_f": dug_out}, d_z=depth)
        first = ground.tops[loadings.base_layer]
        edges = np.unique(np.clip([*ground.bottoms, ground.water, first], first, depth))
        strata = list(pairwise(edges.tolist()))
        # Sand is drained at once, so a clay above it may be in either condition.
        layers = ground.layers[loadings.base_layer : int(ground.layer_at(edges[-2])) + 1]
        has_clay = any(len(strength.conditions(layer)) > 1 for layer in layers)
        terms: list[Condition] = (
            [below, "undrained"] if below == "drained" and has_clay else [below]
        )
        found = np.array([_strata(loadings.scope(silent=True), strata, term) for term in terms])
        weaker = np.argmin(found[:, 0].sum(axis=1), axis=0)
        if sheet.recording:
            _strata(loadings, strata, terms[weaker[0]])
        shears, passives = np.take_along_axis(found, weaker[None, None, None], axis=0)[0]
        self._strata = sheet.rows(sheet["D"] < edges[1:, None])
        self._strata.let(T_j=shears, P_j=passives)

    def shear(self) -> Values:
        """Work the shear along the block's perimeter, in N/m."""
        return Values(self._strata.total(WHOLE_SHEAR))

    def passive(self) -> Values:
        """Work the force on the block's leading face, in N/m."""
        return Values(self._strata.total(WHOLE_PASSIVE))


def _strata(loadings: Loadings, strata: Sequence[tuple[float, float]], term: Condition) -> Array:
    """Work each stratum's shear, and then each one's passive force, in N/m."""
    ground = loadings.ground
    layers = [ground.layers[int(ground.layer_at(top))] for top, _ in strata]
    has_friction = any(_condition(layer, term) == "drained" for layer in layers)
    work_where(loadings.sheet, np.array(has_friction and loadings.outline != "endless"), SHAPE, 1.0)
    return np.array([_stratum(loadings, *depths, term) for depths in strata]).swapaxes(0, 1)


def _condition(layer: Layer, term: Condition) -> Condition | None:
    """Return the strength that a layer has in the short term or the long, if that is known."""
    known = strength.conditions(layer)
    if term in known:
        return term
    if not known or (term == "undrained" and strength.may_fail_undrained(layer)):
        return None
    return known[0]


def _stratum(loadings: Loadings, top: float, bottom: float, term: Condition) -> tuple[Array, Array]:
    """Return one stratum's punching shear and passive force on the block below a footing, in N/m.

    The stratum lies from `top` to `bottom`, in m. Both forces are 0 if it is above the base.
    """
    is_below = loadings.sheet["D"] < bottom
    loadings = loadings.scope(silent=not is_below.all())
    sheet, ground = loadings.sheet, loadings.ground
    index = int(ground.layer_at(top))
    layer = ground.layers[index]
    is_continued = top > np.maximum(sheet["D"], ground.tops[index])
    sheet.heading("Below the water table" if is_continued.all() else f"Through {layer.name}")
    sheet.let(d_t=top, d_b=bottom)
    sheet.work(THICKNESS)
    middle, condition = sheet.evaluate(MIDDLE), _condition(layer, term)
    sheet.let({"sigma'_m": Omitted(loadings.zeros())}, K_p=Omitted(np.ones(())), K_s=1.0)
    if condition != "undrained":
        sheet.work(MIDDLE)
        ground.overburden(sheet, AT_MIDDLE, "d_m")
        work_briefly(sheet, MEAN_STRESS)
    if condition is None:
        return np.where(is_below, work_briefly(sheet, LEAST_SHEAR), 0.0), loadings.zeros()
    varies = any(isinstance(value, Gradient) for value in vars(layer).values())
    is_known = bool(is_continued.all()) and not varies
    unprinted = loadings.written_to([], sheet.appendix) if sheet.recording else loadings
    cohesion, friction = strength.design_strength(
        unprinted if is_known else loadings, index, layer, condition, (middle, middle)
    )
    sheet.let(c_d=cohesion, phi_d=friction)
    if condition == "drained":
        with sheet.only_where(not is_known):
            work_briefly(sheet, bearing_factors.PASSIVE, COEFFICIENT)
    shear = work_briefly(sheet, SHEAR)
    with sheet.only_where(bool(sheet["H_r"].any())):
        passive = work_briefly(sheet, PASSIVE)
    return np.where(is_below, shear, 0.0), np.where(is_below, passive, 0.0)
