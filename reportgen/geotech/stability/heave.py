"""Heave of the base of an excavation in clay, which is a bearing failure turned upside down."""

import numpy as np

from reportgen.calc.brief import alias_of, omitted_if, work_briefly, work_where
from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Source
from reportgen.calc.kinds import LENGTH, RATIO, STRESS
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stability import free_body, resistance, strength
from reportgen.geotech.stability.equilibrium import Balance, balance
from reportgen.geotech.stability.free_body import FreeBody, is_under_floor
from reportgen.geotech.stability.resistance import DesignResistance
from reportgen.geotech.symbols import DEFINITION, STATICS

BJERRUM_EIDE = Source("Bjerrum and Eide (1956)")

BOOK = Book(BJERRUM_EIDE, (free_body.BOOK, strength.BOOK, resistance.BOOK))
BOOK.given("k_e", RATIO, "Factor on the weight of the soil beside the excavation")
BOOK.given("d_z", LENGTH, "Depth of the top of the clay that may heave")
BOOK.given("N_h", RATIO, "Bearing factor of the excavation")
UNDER_BASE = BOOK.formula("p_h = k_e * sigma_v - V / A", STRESS, "Unloading of the ground", STATICS)
UNDER_FLOOR = BOOK.case("p_h = k_e * sigma_f", "under the floor", STATICS)
OF_PIT = BOOK.case("N_h = 5 * (1 + 0.2 * B / L) * (1 + 0.2 * min(d_z / B, 2.5))")
OF_TRENCH = BOOK.case("N_h = 5 * (1 + 0.2 * min(d_z / B, 2.5))", "a trench")
OF_ANY_PLAN = BOOK.case("N_h = 5", "for an excavation of any width")
RESISTANCE = BOOK.formula("q_h = N_h * c_d", STRESS, "Unloading at which the base heaves")
DESIGN = DesignResistance(BOOK, "q_hd", "q_h", STRESS, "Design resistance to heave")
SAFETY = BOOK.formula("F_h = q_h / p_h", RATIO, "Factor of safety against base heave", DEFINITION)

# In metres. A shallower pit is no basement.
_LEAST_DEPTH = 1.0
# The soil that heaves reaches this many widths of the excavation below its base.
_REACH_IN_WIDTHS = 0.7


def soil_that_may_heave(loadings: Loadings, body: FreeBody) -> Mask:
    """Tell which layers (rows) lie within reach below each loading's excavation, if it has one."""
    level, deepest = _reach(loadings, body)
    is_open = (body.floor.si > 0) | (body.unsure_cover.si > 0)
    is_open |= loadings.outline == "wide" or not loadings.footing_type.is_backfilled
    is_deep = is_open & (np.round(level, 9) >= _LEAST_DEPTH)
    return np.asarray((loadings.ground.between(level, deepest) > 0) & is_deep)


def may_heave(loadings: Loadings, body: FreeBody) -> Mask:
    """Tell where an excavation unloads a clay whose strength is known."""
    in_clay = _clays(loadings, body).any(axis=0)
    if not in_clay.any():
        return np.asarray(in_clay)
    scope = _unloaded(loadings.scope(silent=True), body)
    return np.asarray(in_clay & ~(scope.sheet["p_h"] <= 1e-9 * body.overburden.si))


def base_heave(loadings: Loadings, body: FreeBody) -> Balance:
    """Work the unloading in Pa, and what the weakest clay within reach resists."""
    loadings.sheet.heading("Base heave")
    acts, clays = may_heave(loadings, body), _clays(loadings, body)
    loadings = _unloaded(loadings, body)
    sheet, found = loadings.sheet, _resistances(loadings, body, clays)
    if sheet.recording:
        _resistance(loadings, body, int(found.argmin()))
    sheet.let(q_h=found.min(axis=0))
    code, design = loadings.project.design.code, sheet["q_h"]
    if code != "global":
        design = DESIGN.work(
            sheet, code, loadings.of_case(lambda case: case.partial_factors.bearing)
        )
    return balance(loadings, 1.0, acts, sheet["p_h"], design, SAFETY)


def warn_of_open_excavation(loadings: Loadings, body: FreeBody) -> None:
    """Warn where the clay cannot hold the excavation before anything is built in it."""
    clays = _clays(loadings, body)
    if not clays.any():
        return
    loadings = _unloaded(loadings.scope(silent=True), body)
    resistance = _resistances(loadings, body, clays).min(axis=0)
    unloading = np.where(
        is_under_floor(loadings, body), loadings.sheet["sigma_f"], body.overburden.si
    )

    def message_for(worst: int) -> str:
        dug, held = (loadings.sheet.show(each[worst], STRESS) for each in (unloading, resistance))
        return (
            f"The open excavation for {FOOTINGS} takes off {dug}, and the clay below resists only "
            f"{held}, so its base would heave before it is loaded. It needs walls that reach "
            "deeper, or digging in stages, neither of which is checked."
        )

    ratio = unloading / resistance
    loadings.warn_of_worst("open-excavation", ratio > 1, ratio, message_for, None)


def _resistances(loadings: Loadings, body: FreeBody, clays: Mask) -> Array:
    """Return the unloading in Pa at which each of the `clays` (rows) fails, or else infinity."""
    silent, found = loadings.scope(silent=True), np.full(clays.shape, np.inf)
    for index in np.flatnonzero(clays.any(axis=1)).tolist():
        found[index] = np.where(clays[index], _resistance(silent, body, index), np.inf)
    return found


def _has_plan(loadings: Loadings, body: FreeBody) -> Mask:
    return np.asarray(~is_under_floor(loadings, body) & (loadings.outline != "wide"))


def _reach(loadings: Loadings, body: FreeBody) -> tuple[Array, Array]:
    """Return the depths in m of the excavation's bottom and of the deepest soil that may heave."""
    sheet = loadings.sheet
    level = np.where(is_under_floor(loadings, body), body.floor.si, sheet["D"])
    return level, level + np.where(_has_plan(loadings, body), _REACH_IN_WIDTHS * sheet["B"], level)


def _clays(loadings: Loadings, body: FreeBody) -> Mask:
    has_strength = [["undrained" in strength.conditions(layer)] for layer in loadings.ground.layers]
    return np.asarray(soil_that_may_heave(loadings, body) & has_strength)


def _unloaded(loadings: Loadings, body: FreeBody) -> Loadings:
    """Return a scope in which the unloading has been worked."""
    loadings = body.held_on(loadings, BOOK)
    sheet = loadings.sheet
    # Like the water, the soil that drives the failure never takes a factor below 1.
    sheet.let(k_e=omitted_if(sheet.names["k_w"], 1))
    sheet.choose(is_under_floor(loadings, body), UNDER_FLOOR, UNDER_BASE)
    return loadings


def _resistance(loadings: Loadings, body: FreeBody, index: int) -> Array:
    """Work the unloading in Pa at which the layer `index` fails."""
    sheet, ground = loadings.sheet.scope(), loadings.ground
    layer = ground.layers[index]
    level, deepest = _reach(loadings, body)
    sheet.note("In {layer}:", layer=layer.name)
    is_at_base = np.all(level >= ground.tops[index]) and np.all(level == sheet["D"])
    sheet.let(d_z=alias_of(sheet, "D") if is_at_base else np.maximum(level, ground.tops[index]))
    has_plan = _has_plan(loadings, body)
    sheet.let(c_d=strength.undrained_strength(loadings, index, layer, (sheet["d_z"], deepest)))
    with sheet.only_where(~has_plan):
        least = sheet.work(OF_ANY_PLAN)
    factor = work_where(sheet, has_plan, OF_TRENCH if loadings.outline == "endless" else OF_PIT, 1)
    sheet.let(N_h=np.where(has_plan, factor, least))
    return work_briefly(sheet, RESISTANCE)
