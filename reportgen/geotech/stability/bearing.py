"""Bearing capacity on the layer at the base, the factor of safety, and the safe load."""

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Formula
from reportgen.calc.kinds import FORCE, LINE_LOAD, RATIO, STRESS, UNIT_WEIGHT
from reportgen.calc.quantity import constant
from reportgen.geotech.ground import overburden
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.pressure import NetPressure
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stability import effective_area
from reportgen.geotech.stability.bearing_factors import BEARING_METHODS
from reportgen.geotech.symbols import DEFINITION, STATICS
from reportgen.model.soil import Layer

BOOK = Book(DEFINITION, (effective_area.BOOK,))
BOOK.given("q_u", STRESS, "Unconfined compressive strength")
BOOK.given("gamma_n", UNIT_WEIGHT, "Bulk unit weight at the base")
BOOK.given("gamma_sat", UNIT_WEIGHT, "Saturated unit weight at the base")
BOOK.given("F_req", RATIO, "Required factor of safety")
FROM_UNCONFINED = BOOK.case("c = q_u / 2")
TOTAL_SURCHARGE = overburden.total_at(BOOK, "D_e", "sigma_s", "beside the footing")
EFFECTIVE_SURCHARGE = overburden.effective_at(BOOK, "D_e", "sigma_s", "beside the footing")
BUOYANT = BOOK.case("gamma_b = gamma_sat - gamma_w", "water at or above the base")
PARTLY_BUOYANT = BOOK.case(
    "gamma_b = gamma_sat - gamma_w + (d_w - D) / B * (gamma_n - gamma_sat + gamma_w)",
    "water within $B$ of the base",
)
BULK = BOOK.case("gamma_b = gamma_n", "no water within $B$ of the base")
NET = BOOK.formula("q_net = q_ult - sigma_s", STRESS, "Ultimate net bearing capacity")
APPLIED = BOOK.formula(
    "q_a = p * A / A_e - sigma_v", STRESS, "Net pressure on the effective area", STATICS
)
APPLIED_ON_STRIP = BOOK.case("q_a = p * B / B_e - sigma_v", source=STATICS)
SAFETY = BOOK.formula("F = q_net / q_a", RATIO, "Factor of safety, on net pressure")
SAFE_NET = BOOK.formula("q_sn = q_net / F_req", STRESS, "Safe net pressure")
SAFE_GROSS = BOOK.formula("q_sg = q_sn + sigma_v", STRESS, "Safe gross pressure")
_GROSS_LOAD = "Safe gross load, with the footing and its backfill"
_NET_LOAD = "Safe net load, to compare with the structure's"
SAFE_LOADS = (
    BOOK.formula("Q_sg = q_sg * A_e", FORCE, _GROSS_LOAD),
    BOOK.formula("Q_sn = Q_sg - sigma_v * A", FORCE, _NET_LOAD),
)
SAFE_LINE_LOADS = (
    BOOK.formula("w_sg = q_sg * B_e", LINE_LOAD, _GROSS_LOAD),
    BOOK.formula("w_sn = w_sg - sigma_v * B", LINE_LOAD, _NET_LOAD),
)
CUSTOMARY_FACTOR = "3"
# A deeper layer counts as weaker where it would bear less than this part of the capacity.
_WEAKER = 0.95


def bear(loadings: Loadings, pressure: NetPressure, is_checked: Mask) -> dict[str, Array]:
    """The results of bearing. The factor of safety is NaN where no net pressure acts."""
    loadings = loadings.scope(BOOK)
    loadings.sheet.let(q=pressure.net, sigma_v=pressure.overburden, A=pressure.area)
    sheet, layer = loadings.sheet, loadings.ground.layers[loadings.base_layer]
    sheet.heading(f"Bearing capacity: {BEARING_METHODS[loadings.analysis.bearing].title}")
    if not _conditions(layer):
        message = (
            f"Layer '{layer.name}' needs 'friction_angle' or 'undrained_strength' for the bearing "
            f"capacity of {FOOTINGS}."
        )
        loadings.refuse(
            "missing-parameter", is_checked, message, loadings.place_of_layer(loadings.base_layer)
        )
        return {}
    is_outside = effective_area.effective_area(loadings, is_checked)
    if is_outside.any():
        sheet.note("The resultant lies outside the base, so the footing has no bearing capacity.")
        loadings = loadings.scope(silent=True)
    ultimate, net = _capacity(loadings, layer)
    _check_ground(loadings, net, is_checked & ~is_outside)
    values = {"ultimate": ultimate, **_safe_values(loadings, net)}
    return {name: np.where(is_outside, 0.0, value) for name, value in values.items()}


def _conditions(layer: Layer) -> list[str]:
    undrained = layer.undrained_strength or layer.unconfined_strength
    return ["undrained"] * bool(undrained) + ["drained"] * bool(layer.friction_angle)


def _capacity(loadings: Loadings, layer: Layer) -> tuple[Array, Array]:
    """The gross and the net capacity, in the condition whose net capacity is lower."""
    gross, net = np.zeros(()), np.array(np.inf)
    for condition in _conditions(layer):
        scope = loadings.scope()
        sheet = scope.sheet
        stresses = "effective" if condition == "drained" else "total"
        sheet.note(
            "{layer}, {how}, in {stresses} stress:",
            layer=layer.name,
            how=condition,
            stresses=stresses,
        )
        _set_strength(scope, layer, condition == "drained")
        BEARING_METHODS[loadings.analysis.bearing].capacity(sheet, loadings.outline)
        is_lower = ~(sheet.work(NET) >= net)
        gross, net = (
            np.where(is_lower, sheet["q_ult"], gross),
            np.where(is_lower, sheet["q_net"], net),
        )
    if len(_conditions(layer)) > 1:
        loadings.sheet.read("q_net", net, "the lower of the two")
    return gross, net


def _set_strength(loadings: Loadings, layer: Layer, is_drained: bool) -> None:
    sheet, site = loadings.sheet, loadings.ground
    site.overburden(sheet, EFFECTIVE_SURCHARGE if is_drained else TOTAL_SURCHARGE, "D_e")
    if is_drained and layer.friction_angle:
        sheet.let(
            c=layer.cohesion, phi=layer.friction_angle, d_w=site.profile.water_table or np.inf
        )
        sheet.let(gamma_n=layer.unit_weight, gamma_sat=layer.weight_below_water)
        below_base = np.round(site.water - sheet["D"], 9)
        sheet.select([(below_base <= 0, BUOYANT), (below_base < sheet["B"], PARTLY_BUOYANT)], BULK)
    elif layer.undrained_strength:
        sheet.let(c=layer.undrained_strength, phi=0.0)
    elif layer.unconfined_strength:
        sheet.let(q_u=layer.unconfined_strength, phi=0.0)
        sheet.work(FROM_UNCONFINED)


def _safe_values(loadings: Loadings, net: Array) -> dict[str, Array]:
    sheet, is_endless = loadings.sheet, loadings.outline == "endless"
    required = loadings.project.limits.bearing_safety_factor or constant(CUSTOMARY_FACTOR)
    sheet.let(q_net=net, F_req=required)
    sheet.note("With the capacity found:")
    loads: tuple[Formula, ...] = SAFE_LINE_LOADS if is_endless else SAFE_LOADS
    names = ("safe_net", "safe_gross", "safe_load", "safe_net_load")
    values = {
        name: sheet.work(formula)
        for name, formula in zip(names, (SAFE_NET, SAFE_GROSS, *loads), strict=True)
    }
    is_loaded = sheet.work(APPLIED_ON_STRIP if is_endless else APPLIED) > 1e-9 * sheet["sigma_v"]
    with sheet.only_where(is_loaded):
        values["safety_factor"] = np.where(is_loaded, sheet.work(SAFETY), np.nan)
    return values


def _check_ground(loadings: Loadings, net: Array, is_checked: Mask) -> None:
    sheet, site = loadings.sheet, loadings.ground
    reached = (site.between(sheet["D"], sheet["D"] + 2 * sheet["B"]) > 0) & is_checked
    for index in range(loadings.base_layer + 1, len(site.layers)):
        layer, where = site.layers[index], f"within twice the width below {FOOTINGS}"
        if reached[index].any() and _conditions(layer):
            is_weaker = _capacity(loadings.scope(silent=True), layer)[1] < _WEAKER * net
            message = f"Layer '{layer.name}' lies {where} and is weaker than the layer at the base."
        else:
            is_weaker = np.array(layer.consolidates or layer.is_fine_grained)
            message = (
                f"Layer '{layer.name}' lies {where}, has no strength given, and may be weaker."
            )
        advice = (
            " Bearing is computed on the layer at the base alone: check punching into this one."
        )
        loadings.warn(
            "weaker-layer",
            reached[index] & is_weaker,
            message + advice,
            loadings.place_of_layer(index),
        )
    cover = site.effective_stress(sheet["D"]) - site.effective_stress(sheet["D"] - sheet["D_e"])
    message = (
        f"The surcharge of {FOOTINGS} is the overburden at a depth equal to 'embedment'. The soil "
        "that lies just above the base weighs less than that, so the capacity is overstated."
    )
    is_lighter = cover < _WEAKER * site.effective_stress(sheet["D_e"])
    loadings.warn("embedment", is_checked & is_lighter, message, None)
