"""The bearing capacity on one plane: at the base, or on a layer that is punched down to."""

import math
from dataclasses import dataclass

import numpy as np

from reportgen.calc.brief import (
    Omitted,
    alias_of,
    choose_briefly,
    work_briefly,
    work_unless_zero,
    work_where,
)
from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Formula
from reportgen.calc.kinds import ANGLE, FORCE, RATIO, STRESS, UNIT_WEIGHT
from reportgen.calc.sheet import Values
from reportgen.geotech.ground import overburden
from reportgen.geotech.ground.overburden import Ground
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stability import bearing_factors, free_body, punching
from reportgen.geotech.stability.bearing_factors import BEARING_METHODS, BearingMethod
from reportgen.geotech.stability.effective_area import EffectiveArea, effective_area
from reportgen.geotech.stability.free_body import FreeBody
from reportgen.geotech.stability.planes import Plane
from reportgen.geotech.stability.punching import MEYERHOF_HANNA, Crust
from reportgen.geotech.stability.strength import (
    Condition,
    design_strength,
    least_undrained_strength,
)
from reportgen.geotech.symbols import DEFINITION, GEOMETRY, STATICS
from reportgen.model.investigation.parameters import ends_of
from reportgen.model.soil import Layer

BOOK = Book(DEFINITION, (punching.BOOK,))
BOOK.given("sigma_q", STRESS, "Surcharge beside the base, total or effective")
BOOK.given("gamma_n", UNIT_WEIGHT, "Bulk unit weight of the layer")
BOOK.given("gamma_sat", UNIT_WEIGHT, "Saturated unit weight of the layer")

EFFECTIVE_SURCHARGE = BOOK.formula(
    "sigma'_s = sigma'_v - sigma'_f", STRESS, "Effective surcharge beside the base"
)
BUOYANCY = BOOK.formula(
    "U_b = k_w * (sigma_s - sigma'_s) * A", FORCE, "Buoyancy below the floor", STATICS
)
HEAD_ABOVE_FLOOR = BOOK.formula(
    "U_f = k_w * gamma_w * (d_f - d_w) * A", FORCE, "Lift of the water above the floor", STATICS
)
EFFECTIVE_FORCE = BOOK.formula("V' = V - U_b - U_f", FORCE, "Effective vertical force", STATICS)

STRONG_COVER = BOOK.case("D_z = max(D - d_t, B / 2)", "as the soil above $d_t$ is weaker")
TOTAL_AT_LAYER = overburden.total_at(BOOK, "d_z", "sigma_l", "on the layer")
EFFECTIVE_AT_LAYER = overburden.effective_at(BOOK, "d_z", "sigma'_l", "on the layer")
TOTAL_ON_LAYER = BOOK.case("sigma_z = sigma_l - sigma_f", "undrained")
EFFECTIVE_ON_LAYER = BOOK.case("sigma_z = sigma'_l - sigma'_f", "drained")
FORCE_ON_LAYER = BOOK.case("V_z = V_b + (sigma_z - sigma_q) * A'", source=STATICS)
PUSH_ON_LAYER = BOOK.case("H_z = max(H_r - P_p * B', 0 kN)", source=STATICS)
PUSH_ON_STRIP = BOOK.case("H_z = max(H_r - P_p * B_y, 0 kN)", "a strip", STATICS)
ON_LAYER = {
    name: BOOK.renamed(method.equation, "Capacity of the layer itself", {"q_ult": "q_b"})
    for name, method in BEARING_METHODS.items()
}
SLANT = BOOK.formula(
    "theta_s = atan(H_r / V_b) * 180 deg / pi", ANGLE, "Inclination of the load", GEOMETRY
)
INCLINED_SHEAR = BOOK.formula(
    "i_s = (1 - theta_s / (90 deg))**2",
    RATIO,
    "Inclination factor for punching",
    bearing_factors.MEYERHOF,
)
BOOK.given("q_p", STRESS, "Pressure carried in punching")
PUNCHING = {
    "rectangle": BOOK.case("q_p = 2 * T * i_s * (1 / B' + 1 / L')", source=MEYERHOF_HANNA),
    "circle": BOOK.case("q_p = 4 * T * i_s / B", "a circle", MEYERHOF_HANNA),
    "endless": BOOK.case("q_p = 2 * T * i_s / B'", "a strip", MEYERHOF_HANNA),
}
AT_BASE = BOOK.case("q_ult = q_b + q_p - sigma_z + sigma_q", source=MEYERHOF_HANNA)

ALONG_X = tuple(BOOK.case(text, "$B'$ along x") for text in ("H_B = H_x", "H_L = H_y"))
ALONG_Y = tuple(BOOK.case(text, "$B'$ along y") for text in ("H_B = H_y", "H_L = H_x"))
ALONG_OFFSET = (
    BOOK.case("H_B = (H_x * M_y - H_y * M_x) / M_r", "an eccentric circle", STATICS),
    BOOK.case("H_L = (H_x * M_x + H_y * M_y) / M_r", "an eccentric circle", STATICS),
)

BUOYANT = BOOK.case("gamma_b = gamma_sat - gamma_w", "under water")
PARTLY_BUOYANT = BOOK.case(
    "gamma_b = gamma_sat - gamma_w + (d_w - d_z) / B * (gamma_n - gamma_sat + gamma_w)",
    "water within one width",
)
BULK = BOOK.case("gamma_b = gamma_n", "no water within one width")

# Cover with this share of the strength at the base earns the depth factors.
_AS_STRONG = 2 / 3


@dataclass(frozen=True)
class BesideBase:
    """The ground beside and under a base, in one condition. Stresses are in Pa.

    The `surcharge` is the total one if undrained, and the effective one if drained.
    """

    condition: Condition
    total_surcharge: Values
    surcharge: Values
    effective_dug_out: Values


@dataclass(frozen=True)
class OnBase:
    """The load as one condition takes it, total or effective, in N.

    The `buoyancy` of the water below the floor has been taken off the `vertical` force, and so has
    any `lift` of the water above it.
    """

    beside: BesideBase
    vertical: Values
    buoyancy: Values
    lift: Values
    effective: EffectiveArea


@dataclass(frozen=True)
class Capacity:
    """The `ultimate` gross pressure in Pa that one plane allows at the base, one value a loading.

    It is 0 where the footing `is_lost`: it cannot stand, or the layer shears through. `loadings`
    has the sheet on which it was worked.
    """

    loadings: Loadings
    ultimate: Array
    is_lost: Mask


def is_lifted_above_floor(loadings: Loadings, body: FreeBody) -> Mask:
    """Tell where water above a basement's floor makes the load more eccentric or more inclined."""
    is_flooded = np.round(body.floor.si - loadings.ground.water, 9) > 0
    return np.asarray(is_flooded & (body.has_moment | body.is_pushed))


def load_on_base(
    loadings: Loadings, body: FreeBody, condition: Condition, is_tanked: bool = False
) -> OnBase:
    """Work the load on the soil. In a basement that `is_tanked`, all of the water lifts it."""
    beside = _beside_base(loadings, body, condition)
    loadings = body.on(loadings, BOOK)
    sheet, ground = loadings.sheet, loadings.ground
    sheet.let({"sigma_s": beside.total_surcharge, "sigma'_s": beside.surcharge})
    is_submerged = np.round(sheet["D"] - ground.water, 9) > 0
    work_where(sheet, is_submerged & (condition == "drained"), BUOYANCY, 0.0)
    sheet.let(d_w=ground.profile.water_table or np.inf)
    work_where(sheet, is_lifted_above_floor(loadings, body) & is_tanked, HEAD_ABOVE_FLOOR, 0.0)
    work_briefly(sheet, EFFECTIVE_FORCE)
    vertical = alias_of(sheet, "V'")
    return OnBase(
        beside, vertical, sheet.names["U_b"], sheet.names["U_f"], effective_area(loadings, vertical)
    )


def central_load(loadings: Loadings, body: FreeBody, condition: Condition) -> OnBase:
    """Work what the capacity needs under a central, vertical load, whose size does not matter."""
    nothing = Omitted(loadings.zeros())
    beside = _beside_base(loadings, body, condition)
    return OnBase(
        beside, nothing, nothing, nothing, effective_area(body.on(loadings, BOOK), nothing)
    )


def _beside_base(loadings: Loadings, body: FreeBody, condition: Condition) -> BesideBase:
    loadings = body.on(loadings, BOOK)
    sheet, ground = loadings.sheet, loadings.ground
    work_briefly(sheet, free_body.SURCHARGE)
    total = surcharge = alias_of(sheet, "sigma_s")
    dug_out = punching.work_dug_out(loadings)
    if condition == "drained" and (np.round(sheet["D"] - ground.water, 9) > 0).any():
        sheet.let({"sigma'_f": dug_out})
        ground.overburden(sheet, overburden.EFFECTIVE_AT_BASE, "D")
        work_briefly(sheet, EFFECTIVE_SURCHARGE)
        surcharge = alias_of(sheet, "sigma'_s")
    return BesideBase(condition, total, surcharge, dug_out)


def method_of(loadings: Loadings) -> str:
    """Return the name of the method of bearing that a batch's footings share."""
    project = loadings.project
    return project.bearing_method(project.footings[loadings.footings[0]])


def capacity_on(loadings: Loadings, body: FreeBody, base: OnBase, plane: Plane) -> Capacity:
    """Work the ultimate gross pressure at the base, as one plane limits it."""
    loadings = body.on(loadings, BOOK)
    name = method_of(loadings)
    is_lost = base.effective.eccentricity.is_outside
    if is_lost.any():
        loadings.sheet.note(why_nothing_bears(base.vertical.si))
        loadings = loadings.scope(silent=True)
    sheet = loadings.sheet
    base.effective.known_to(sheet)
    sheet.let(V_b=base.vertical, U_b=base.buoyancy, U_f=base.lift, sigma_q=base.beside.surcharge)
    if plane.depth is None:
        same = {"D_z": "D_e", "d_z": "D", "sigma_z": "sigma_q", "V_z": "V_b", "H_z": "H_r"}
        sheet.let({name: alias_of(sheet, at_base) for name, at_base in same.items()})
        _limit_cover(loadings, plane)
    else:
        _punch_down(loadings, base, plane.depth)
        sheet.heading(f"Bearing on {plane.layer.name}")
        _load_layer(loadings, base)
    _resolve_horizontal(loadings)
    reach = sheet["d_z"], sheet["d_z"] + sheet["B"]
    cohesion, friction = design_strength(
        loadings, plane.index, plane.layer, base.beside.condition, reach
    )
    sheet.let(c_d=cohesion, phi_d=friction)
    _unit_weight(loadings, plane.layer)
    is_sheared = _is_sheared(loadings, BEARING_METHODS[name]) & ~is_lost
    loadings = loadings.scope(silent=bool(is_sheared.any()))
    BEARING_METHODS[name].work_factors(loadings.sheet, loadings.outline)
    if plane.depth is None:
        ultimate = work_briefly(loadings.sheet, BEARING_METHODS[name].equation)
    else:
        ultimate = work_briefly(loadings.sheet, ON_LAYER[name], AT_BASE)
    is_lost = is_lost | is_sheared
    # An overflow must stop the run, and not count as a capacity that nothing can reach.
    ultimate = np.where(np.isinf(ultimate), np.nan, ultimate)
    loadings.sheet.let(q_ult=ultimate)
    return Capacity(loadings, np.where(is_lost, 0.0, ultimate), is_lost)


def why_nothing_bears(vertical: Array) -> str:
    if np.all(vertical <= 0):
        return "No force presses the base onto the soil, so the soil cannot hold the footing."
    return "The resultant lies outside the base, so the soil cannot hold the footing."


def _limit_cover(loadings: Loadings, plane: Plane) -> None:
    """Work the cover that counts in the depth factors, which take it to be as strong."""
    sheet, ground = loadings.sheet, loadings.ground
    first = plane.index
    while first and not _is_weaker_cover(ground, first - 1, plane):
        first -= 1
    sheet.let(d_t=ground.tops[first])
    is_limited = np.round(sheet.evaluate(STRONG_COVER) - sheet["D_e"], 9) < 0
    if is_limited.any() and BEARING_METHODS[method_of(loadings)].has_depth_factors:
        with sheet.only_where(is_limited):
            counted = sheet.work(STRONG_COVER)
        sheet.let(D_z=np.minimum(counted, sheet["D_e"]))


def _is_weaker_cover(ground: Ground, index: int, plane: Plane) -> bool:
    """Tell whether the layer `index` is much weaker than the soil that bears.

    Over drained soil, cover with no strength given is weak only if it is peat.
    """
    cover, strength = ground.layers[index], least_undrained_strength(ground.layers[index])
    if plane.condition == "undrained":
        return strength < _AS_STRONG * least_undrained_strength(plane.layer)
    if cover.soil_type == "peat":
        return True
    needed = _AS_STRONG * _least_friction(plane.layer)
    if cover.friction_angle:
        return _least_friction(cover) < needed
    return 0 < strength < needed * ground.effective_stress(ground.bottoms[[index]]).item()


def _least_friction(layer: Layer) -> float:
    """Return the tangent of the least friction angle anywhere in a layer that has one."""
    assert layer.friction_angle
    return math.tan(min(end.si for end in ends_of(layer.friction_angle)))


def _punch_down(loadings: Loadings, base: OnBase, depth: float) -> None:
    """Work the pressure that the soil above `depth` carries by its shear."""
    sheet = loadings.sheet
    crust = Crust(loadings, depth, base.beside.condition, base.beside.effective_dug_out)
    is_inclined = sheet["H_r"] > 0
    sheet.let(T=crust.shear(), d_z=depth)
    if is_inclined.any():
        sheet.let(P_p=crust.passive())
    work_where(sheet, is_inclined, SLANT, 0.0)
    work_where(sheet, is_inclined, INCLINED_SHEAR, 1.0)
    work_briefly(sheet, PUNCHING[loadings.outline])


def _load_layer(loadings: Loadings, base: OnBase) -> None:
    """Work what acts on a deeper layer. It has no depth factor: the shear above it is counted."""
    sheet, ground = loadings.sheet, loadings.ground
    sheet.let({"sigma'_f": base.beside.effective_dug_out}, D_z=Omitted(loadings.zeros()))
    if base.beside.condition == "drained":
        ground.overburden(sheet, EFFECTIVE_AT_LAYER, "d_z")
        work_briefly(sheet, EFFECTIVE_ON_LAYER)
    else:
        ground.overburden(sheet, TOTAL_AT_LAYER, "d_z")
        work_briefly(sheet, TOTAL_ON_LAYER)
    push = PUSH_ON_STRIP if loadings.outline == "endless" else PUSH_ON_LAYER
    is_pushed = work_where(sheet, sheet["H_r"] > 0, push, 0.0) > 0
    with sheet.only_where(is_pushed):
        work_briefly(sheet, FORCE_ON_LAYER)


def _is_sheared(loadings: Loadings, method: BearingMethod) -> Mask:
    sheet = loadings.sheet
    is_sheared = method.is_sheared(sheet)
    if is_sheared.any():
        sheet.note(
            "The horizontal force, {H_z}, exceeds the layer's strength over the effective area, "
            "{shear}, so it has no bearing resistance.",
            shear=sheet.show(sheet["A'"] * sheet["c_d"], FORCE),
        )
    return is_sheared


def _resolve_horizontal(loadings: Loadings) -> None:
    """Work the horizontal force along the effective width, and along the effective length."""
    sheet = loadings.sheet
    if not sheet["H_z"].any():
        return
    first: tuple[Formula, ...]
    if loadings.outline == "circle":
        work_unless_zero(sheet, free_body.RESULTANT_MOMENT)
        takes_first, first, second = sheet["M_r"] > 0, ALONG_OFFSET, ALONG_X
    else:
        across = sheet["B_x"] - 2 * sheet["e_x"] <= sheet["B_y"] - 2 * sheet["e_y"]
        takes_first, first, second = across | (loadings.outline == "endless"), ALONG_X, ALONG_Y
    for one, other in zip(first, second, strict=True):
        choose_briefly(sheet, takes_first, one, other)


def _unit_weight(loadings: Loadings, layer: Layer) -> None:
    sheet, ground = loadings.sheet, loadings.ground
    if not sheet["phi_d"].any():
        sheet.let(gamma_b=Omitted(loadings.zeros()))
        return
    sheet.let(gamma_n=layer.unit_weight, gamma_sat=layer.weight_below_water)
    sheet.let(d_w=ground.profile.water_table or np.inf)
    to_water = np.round(ground.water - sheet["d_z"], 9)
    if not sheet.recording:
        sheet.select([(to_water <= 0, BUOYANT), (to_water < sheet["B"], PARTLY_BUOYANT)], BULK)
    elif to_water <= 0:
        work_briefly(sheet, BUOYANT)
    else:
        choose_briefly(sheet, to_water < sheet["B"], PARTLY_BUOYANT, BULK)
